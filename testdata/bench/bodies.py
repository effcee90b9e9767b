from math import sqrt
bodies = [{"x": i * 1.5, "y": i % 3 * 2.0, "vx": 0.0, "vy": i / 10, "mass": 1 + i} for i in range(6)]
def advance(dt):
    for i in range(len(bodies)):
        for j in range(len(bodies)):
            if i == j:
                continue
            dx = bodies[j]["x"] - bodies[i]["x"]
            dy = bodies[j]["y"] - bodies[i]["y"]
            d2 = dx * dx + dy * dy + 1
            pull = bodies[j]["mass"] * dt / (d2 * sqrt(d2))
            bodies[i]["vx"] += dx * pull
            bodies[i]["vy"] += dy * pull
    for i in range(len(bodies)):
        bodies[i]["x"] += bodies[i]["vx"] * dt
        bodies[i]["y"] += bodies[i]["vy"] * dt
for tick in range(30000):
    advance(0.001)
print(int(abs(bodies[0]["y"]) * 100))
