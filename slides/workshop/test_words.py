import unittest

from words import count_words


class CountWords(unittest.TestCase):
    def test_counts_repeats(self):
        self.assertEqual(count_words("a b a")["a"], 2)

    def test_ignores_case(self):
        self.assertEqual(count_words("To to")["to"], 2)

    def test_ignores_punctuation(self):
        self.assertEqual(count_words("be, be.")["be"], 2)
