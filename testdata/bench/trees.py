def grow(depth):
    if depth == 0:
        return {"left": None, "right": None, "weight": 1}
    return {"left": grow(depth - 1), "right": grow(depth - 1), "weight": depth}
def weigh(tree):
    if tree["left"] is None:
        return tree["weight"]
    return tree["weight"] + weigh(tree["left"]) + weigh(tree["right"])
total = 0
for round in range(20):
    total += weigh(grow(15))
print(total)
