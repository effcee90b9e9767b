N = 80000
seed = 11
def rand(n):
    global seed
    seed = seed * 48271 % 2147483647
    return seed % n
GENRES = ["crime", "history", "poetry", "science", "travel"]
class Refused(Exception): pass
def shelve(node, book):
    if node is None: return {"book": book, "left": None, "right": None}
    if book["code"] < node["book"]["code"]:
        node["left"] = shelve(node["left"], book)
    elif book["code"] > node["book"]["code"]:
        node["right"] = shelve(node["right"], book)
    else:
        node["book"]["copies"] += book["copies"]
    return node
def lookup(node, code):
    while node is not None:
        if code == node["book"]["code"]: return node["book"]
        node = node["left"] if code < node["book"]["code"] else node["right"]
    return None
def between(node, low, high, found):
    if node is None: return found
    code = node["book"]["code"]
    if low < code: between(node["left"], low, high, found)
    if low <= code <= high: found.append(node["book"])
    if code < high: between(node["right"], low, high, found)
    return found
def height(node):
    if node is None: return 0
    return 1 + max(height(node["left"]), height(node["right"]))
def new_book(code):
    return {"code": code, "title": f"Volume {code}", "genre": GENRES[rand(5)], "year": 1900 + rand(125), "copies": 1}
def lend(library, name, code, day):
    book = lookup(library["catalogue"], code)
    if book is None: raise Refused("unknown")
    if len(library["loans"][name]) >= 4: raise Refused("limit")
    out = library["out"].get(book["title"], 0)
    if out >= book["copies"]: raise Refused("unavailable")
    library["out"][book["title"]] = out + 1
    library["loans"][name].append({"title": book["title"], "due": day + 21})
    library["lent"] += 1
def take_back(library, name, day):
    if not library["loans"][name]: return
    loan = library["loans"][name].pop(0)
    library["out"][loan["title"]] -= 1
    if library["out"][loan["title"]] == 0: del library["out"][loan["title"]]
    if day > loan["due"]: library["fines"] += (day - loan["due"]) * 15
def main():
    library = {"catalogue": None, "loans": {}, "out": {}, "lent": 0, "fines": 0}
    refused = {"unknown": 0, "limit": 0, "unavailable": 0}
    codes = N // 10
    members = 500
    for i in range(members): library["loans"][f"member{i}"] = []
    for _ in range(codes): library["catalogue"] = shelve(library["catalogue"], new_book(rand(codes)))
    check = 0
    for visit in range(N):
        day = visit // 200
        name = f"member{rand(members)}"
        code = rand(codes)
        action = rand(100)
        if action < 15:
            library["catalogue"] = shelve(library["catalogue"], new_book(code))
        elif action < 40:
            try:
                lend(library, name, code, day)
            except Refused as reason:
                refused[str(reason)] += 1
        elif action < 65:
            take_back(library, name, day)
        elif action < 90:
            book = lookup(library["catalogue"], code)
            if book is not None: check = (check * 31 + book["year"] + book["copies"]) % 1000000007
        else:
            genre = GENRES[rand(5)]
            for book in between(library["catalogue"], code, code + 30, []):
                if book["genre"] == genre: check = (check * 31 + book["code"]) % 1000000007
    print(check, height(library["catalogue"]), library["lent"], library["fines"], refused["unknown"], refused["limit"], refused["unavailable"])
main()
