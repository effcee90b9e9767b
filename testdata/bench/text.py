def encode(text):
    out = ""
    i = 0
    while i < len(text):
        start = i
        while i < len(text) and text[i] == text[start]:
            i += 1
        out += text[start] + str(i - start)
    return out
def vowels(words):
    count = 0
    for word in words:
        for letter in word.upper():
            if letter == "A" or letter == "E":
                count += 1
    return count
text = "aaabccdddd eeffa bookkeeper " * 2000
total = 0
for round in range(20):
    total += len(encode(text)) + vowels(text.split(" "))
print(total)
