local N = 60000
local seed = 19
local function rand(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end
local REGIONS = {"North", "South", "East", "West", "Central", "Islands"}
local GOODS = {"kettle", "teapot", "mug", "strainer", "caddy", "tray", "cosy", "spoon"}
local function make_line()
  if rand(50) == 0 then return "# till restarted" end
  local date = string.format("2024-%02d-%02d", rand(12) + 1, rand(28) + 1)
  local product = GOODS[rand(8) + 1] .. "-" .. rand(12)
  local status = rand(12) == 0 and "refunded" or "paid"
  return string.format("%s,%s,%s,%d,%d,%s", date, REGIONS[rand(6) + 1], product, rand(9) + 1, rand(4000) + 150, status)
end
local function parse(line)
  local date, region, product, units, price, status = line:match("^([^,]*),([^,]*),([^,]*),([^,]*),([^,]*),([^,]*)$")
  return {month = date:sub(1, 7), region = region:lower(), product = product, units = tonumber(units), price = tonumber(price), status = status}
end
local function group_by(records, key_of)
  local groups = {}
  for _, record in ipairs(records) do
    local key = key_of(record)
    if not groups[key] then groups[key] = {} end
    table.insert(groups[key], record)
  end
  return groups
end
local function summarise(sales)
  local first = sales[1]
  local units, revenue, best = 0, 0, 0
  for _, sale in ipairs(sales) do
    local amount = sale.units * sale.price
    units, revenue = units + sale.units, revenue + amount
    if amount > best then best = amount end
  end
  return {month = first.month, region = first.region, product = first.product, units = units, revenue = revenue, best = best}
end
local function report_order(a, b)
  if a.month ~= b.month then return a.month < b.month end
  if a.region ~= b.region then return a.region < b.region end
  if a.revenue ~= b.revenue then return a.revenue > b.revenue end
  return a.product < b.product
end
local function money(cents) return string.format("%d.%02d", cents // 100, cents % 100) end
local function render(rows)
  local lines = {string.format("%-8s %-8s %-12s %6s %10s %8s", "month", "region", "product", "units", "revenue", "best"), ("-"):rep(57)}
  for _, row in ipairs(rows) do
    lines[#lines + 1] = string.format("%-8s %-8s %-12s %6d %10s %8s", row.month, row.region:upper(), row.product, row.units, money(row.revenue), money(row.best))
  end
  return table.concat(lines, "\n")
end
local function to_json(value)
  if type(value) == "string" then return '"' .. value:gsub('["\\]', "\\%0") .. '"' end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  if #value > 0 then
    for i, item in ipairs(value) do parts[i] = to_json(item) end
    return "[" .. table.concat(parts, ",") .. "]"
  end
  for key, item in pairs(value) do parts[#parts + 1] = '"' .. key .. '":' .. to_json(item) end
  return "{" .. table.concat(parts, ",") .. "}"
end
local function main()
  local lines = {}
  for i = 1, N do lines[i] = make_line() end
  local text = table.concat(lines, "\n")
  local sales, paid, rows = {}, {}, {}
  for line in text:gmatch("[^\n]+") do
    if line:sub(1, 1) ~= "#" then sales[#sales + 1] = parse(line) end
  end
  for _, sale in ipairs(sales) do
    if sale.status == "paid" then paid[#paid + 1] = sale end
  end
  local groups = group_by(paid, function(sale) return sale.month .. "/" .. sale.region .. "/" .. sale.product end)
  for _, group in pairs(groups) do rows[#rows + 1] = summarise(group) end
  table.sort(rows, report_order)
  local sheet = render(rows)
  local exported = to_json({title = "Sales 2024", rows = rows})
  local check = 0
  for _, row in ipairs(rows) do check = (check * 31 + row.revenue) % 1000000007 end
  print(table.concat({check, #sales, #paid, #rows, #sheet, #exported}, " "))
end
main()
