from collections import deque
N = 60000
seed = 23
def rand(n):
    global seed
    seed = seed * 48271 % 2147483647
    return seed % n
KINDS = ["bug", "bug", "billing", "question", "question", "outage", "spam"]
PLANS = ["free", "free", "team", "enterprise"]
TEAMS = ["oncall", "engineering", "accounts", "support"]
def route(ticket):
    if ticket["kind"] == "spam" or ticket["bounces"] > 2: return "discard"
    if ticket["kind"] == "outage" and (ticket["severity"] >= 3 or ticket["plan"] == "enterprise"): return "oncall"
    if ticket["plan"] == "enterprise" and ticket["bounces"] > 0 and ticket["kind"] != "billing": return "oncall"
    if ticket["kind"] == "billing" and (ticket["amount"] >= 50 or ticket["plan"] != "free"): return "accounts"
    if ticket["severity"] >= 2 and ticket["kind"] in ("bug", "outage"): return "engineering"
    return "support"
def handle(team, ticket, age):
    if age > 12 and ticket["plan"] == "free": return "expired"
    if team == "accounts" and ticket["amount"] > 0 and (ticket["amount"] <= 400 or ticket["plan"] == "enterprise"): return "refunded"
    if (team == "oncall" or (team == "engineering" and ticket["severity"] >= 4)) and rand(5) != 0: return "fixed"
    if team == "support" and ticket["kind"] in ("question", "billing"): return "answered"
    if team == "engineering" and rand(2) == 0: return "fixed"
    return "bounced"
def new_ticket(id, now):
    ticket = {"id": id, "kind": KINDS[rand(7)], "plan": PLANS[rand(4)], "severity": rand(5), "amount": 0, "opened": now, "bounces": 0}
    if ticket["kind"] == "billing": ticket["amount"] = rand(500)
    return ticket
def close(desk, ticket, outcome, now):
    desk["closed"][outcome] += 1
    desk["waited"] += now - ticket["opened"]
    desk["check"] = (desk["check"] * 31 + ticket["id"]) % 1000000007
def submit(desk, ticket, now):
    team = route(ticket)
    if team == "discard":
        close(desk, ticket, "discarded", now)
    else:
        desk["queues"][team].append(ticket)
def work(desk, team, now):
    ticket = desk["queues"][team].popleft()
    outcome = handle(team, ticket, now - ticket["opened"])
    if outcome != "bounced":
        close(desk, ticket, outcome, now)
        return
    ticket["bounces"] += 1
    ticket["severity"] += 1
    submit(desk, ticket, now)
def main():
    desk = {
        "queues": {team: deque() for team in TEAMS},
        "staff": {"oncall": 1, "engineering": 2, "accounts": 1, "support": 2},
        "closed": {"fixed": 0, "answered": 0, "refunded": 0, "expired": 0, "discarded": 0},
        "opened": 0, "waited": 0, "check": 0,
    }
    for now in range(N):
        arrivals = rand(6)
        if now % 200 == 0: arrivals += 60
        for _ in range(arrivals):
            desk["opened"] += 1
            submit(desk, new_ticket(desk["opened"], now), now)
        for team in TEAMS:
            for _ in range(desk["staff"][team]):
                if not desk["queues"][team]: break
                work(desk, team, now)
    closed = desk["closed"]
    print(desk["check"], desk["opened"], desk["waited"], closed["fixed"], closed["answered"], closed["refunded"], closed["expired"], closed["discarded"])
main()
