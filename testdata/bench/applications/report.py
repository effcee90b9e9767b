import json
from collections import defaultdict
N = 60000
seed = 19
def rand(n):
    global seed
    seed = seed * 48271 % 2147483647
    return seed % n
REGIONS = ["North", "South", "East", "West", "Central", "Islands"]
GOODS = ["kettle", "teapot", "mug", "strainer", "caddy", "tray", "cosy", "spoon"]
def make_line():
    if rand(50) == 0: return "# till restarted"
    date = f"2024-{rand(12) + 1:02d}-{rand(28) + 1:02d}"
    product = f"{GOODS[rand(8)]}-{rand(12)}"
    status = "refunded" if rand(12) == 0 else "paid"
    return f"{date},{REGIONS[rand(6)]},{product},{rand(9) + 1},{rand(4000) + 150},{status}"
def parse(line):
    date, region, product, units, price, status = line.split(",")
    return {"month": date[:7], "region": region.lower(), "product": product, "units": int(units), "price": int(price), "status": status}
def group_by(records, key_of):
    groups = defaultdict(list)
    for record in records:
        groups[key_of(record)].append(record)
    return groups
def summarise(sales):
    first = sales[0]
    amounts = [sale["units"] * sale["price"] for sale in sales]
    units = sum(sale["units"] for sale in sales)
    return {"month": first["month"], "region": first["region"], "product": first["product"], "units": units, "revenue": sum(amounts), "best": max(amounts)}
def report_order(row):
    return row["month"], row["region"], -row["revenue"], row["product"]
def money(cents): return f"{cents // 100}.{cents % 100:02d}"
def render(rows):
    lines = ["%-8s %-8s %-12s %6s %10s %8s" % ("month", "region", "product", "units", "revenue", "best"), "-" * 57]
    for row in rows:
        lines.append("%-8s %-8s %-12s %6d %10s %8s" % (row["month"], row["region"].upper(), row["product"], row["units"], money(row["revenue"]), money(row["best"])))
    return "\n".join(lines)
def main():
    lines = [make_line() for _ in range(N)]
    text = "\n".join(lines)
    sales = [parse(line) for line in text.split("\n") if not line.startswith("#")]
    paid = [sale for sale in sales if sale["status"] == "paid"]
    groups = group_by(paid, lambda sale: f"{sale['month']}/{sale['region']}/{sale['product']}")
    rows = sorted(map(summarise, groups.values()), key=report_order)
    sheet = render(rows)
    exported = json.dumps({"title": "Sales 2024", "rows": rows}, separators=(",", ":"))
    check = 0
    for row in rows:
        check = (check * 31 + row["revenue"]) % 1000000007
    print(check, len(sales), len(paid), len(rows), len(sheet), len(exported))
main()
