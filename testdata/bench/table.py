def distance(a, b):
    table = [[i] * (len(b) + 1) for i in range(len(a) + 1)]
    for j in range(len(b) + 1):
        table[0][j] = j
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            cost = 1
            if a[i - 1] == b[j - 1]:
                cost = 0
            table[i][j] = min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + cost)
    return table[-1][-1]
print(distance("kitten sitting " * 80, "mitten fitting!" * 80))
