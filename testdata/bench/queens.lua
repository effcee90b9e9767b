local abs = math.abs
local function safe(cols, row, col)
  for r = 1, row - 1 do
    local c = cols[r]
    if c == col or abs(c - col) == row - r then return false end
  end
  return true
end
local function place(cols, row, n)
  if row > n then return 1 end
  local found = 0
  for col = 1, n do
    if safe(cols, row, col) then
      cols[row] = col
      found = found + place(cols, row + 1, n)
    end
  end
  return found
end
print(place({}, 1, 10))
