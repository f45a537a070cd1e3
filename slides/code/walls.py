import os

keys = os.path.expanduser("~/.ssh")
print("Files here:", os.listdir("."))
print("Your SSH keys:", os.path.exists(keys))
