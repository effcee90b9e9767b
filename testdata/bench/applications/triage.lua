local N = 60000
local seed = 23
local function rand(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end
local KINDS = {"bug", "bug", "billing", "question", "question", "outage", "spam"}
local PLANS = {"free", "free", "team", "enterprise"}
local TEAMS = {"oncall", "engineering", "accounts", "support"}
local function route(ticket)
  if ticket.kind == "spam" or ticket.bounces > 2 then return "discard" end
  if ticket.kind == "outage" and (ticket.severity >= 3 or ticket.plan == "enterprise") then return "oncall" end
  if ticket.plan == "enterprise" and ticket.bounces > 0 and ticket.kind ~= "billing" then return "oncall" end
  if ticket.kind == "billing" and (ticket.amount >= 50 or ticket.plan ~= "free") then return "accounts" end
  if ticket.severity >= 2 and (ticket.kind == "bug" or ticket.kind == "outage") then return "engineering" end
  return "support"
end
local function handle(team, ticket, age)
  if age > 12 and ticket.plan == "free" then return "expired" end
  if team == "accounts" and ticket.amount > 0 and (ticket.amount <= 400 or ticket.plan == "enterprise") then return "refunded" end
  if (team == "oncall" or (team == "engineering" and ticket.severity >= 4)) and rand(5) ~= 0 then return "fixed" end
  if team == "support" and (ticket.kind == "question" or ticket.kind == "billing") then return "answered" end
  if team == "engineering" and rand(2) == 0 then return "fixed" end
  return "bounced"
end
local function new_ticket(id, now)
  local ticket = {id = id, kind = KINDS[rand(7) + 1], plan = PLANS[rand(4) + 1], severity = rand(5), amount = 0, opened = now, bounces = 0}
  if ticket.kind == "billing" then ticket.amount = rand(500) end
  return ticket
end
local function close(desk, ticket, outcome, now)
  desk.closed[outcome] = desk.closed[outcome] + 1
  desk.waited = desk.waited + now - ticket.opened
  desk.check = (desk.check * 31 + ticket.id) % 1000000007
end
local function submit(desk, ticket, now)
  local team = route(ticket)
  if team == "discard" then return close(desk, ticket, "discarded", now) end
  table.insert(desk.queues[team], ticket)
end
local function work(desk, team, now)
  local ticket = table.remove(desk.queues[team], 1)
  local outcome = handle(team, ticket, now - ticket.opened)
  if outcome ~= "bounced" then return close(desk, ticket, outcome, now) end
  ticket.bounces = ticket.bounces + 1
  ticket.severity = ticket.severity + 1
  submit(desk, ticket, now)
end
local function main()
  local desk = {
    queues = {oncall = {}, engineering = {}, accounts = {}, support = {}},
    staff = {oncall = 1, engineering = 2, accounts = 1, support = 2},
    closed = {fixed = 0, answered = 0, refunded = 0, expired = 0, discarded = 0},
    opened = 0, waited = 0, check = 0,
  }
  for now = 0, N - 1 do
    local arrivals = rand(6)
    if now % 200 == 0 then arrivals = arrivals + 60 end
    for _ = 1, arrivals do
      desk.opened = desk.opened + 1
      submit(desk, new_ticket(desk.opened, now), now)
    end
    for _, team in ipairs(TEAMS) do
      for _ = 1, desk.staff[team] do
        if #desk.queues[team] == 0 then break end
        work(desk, team, now)
      end
    end
  end
  local closed = desk.closed
  print(table.concat({desk.check, desk.opened, desk.waited, closed.fixed, closed.answered, closed.refunded, closed.expired, closed.discarded}, " "))
end
main()
