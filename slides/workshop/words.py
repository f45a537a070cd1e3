from collections import Counter

def count_words(text):
    return Counter(text.split())

print(count_words("To be, or not to be."))
