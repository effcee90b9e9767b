local a, b = ("kitten sitting "):rep(80), ("mitten fitting!"):rep(80)
local min, t = math.min, {}
for i = 1, #a + 1 do
  local row = {}
  for j = 1, #b + 1 do row[j] = i - 1 end
  t[i] = row
end
for j = 1, #b + 1 do t[1][j] = j - 1 end
for i = 2, #a + 1 do
  for j = 2, #b + 1 do
    local cost = 1
    if a:byte(i - 1) == b:byte(j - 1) then cost = 0 end
    t[i][j] = min(t[i - 1][j] + 1, t[i][j - 1] + 1, t[i - 1][j - 1] + cost)
  end
end
print(t[#a + 1][#b + 1])
