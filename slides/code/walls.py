import os, socket

print("Files here:", os.listdir("."))
print("Home folders:", os.listdir("/home") if os.path.isdir("/home") else "none")
print("Networks:", [name for _, name in socket.if_nameindex()])
