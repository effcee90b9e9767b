local function encode(text)
  local out, i = {}, 1
  while i <= #text do
    local start = i
    while i <= #text and text:byte(i) == text:byte(start) do i = i + 1 end
    out[#out + 1] = text:sub(start, start) .. (i - start)
    if #out == 1000 then out = {table.concat(out)} end -- gopher-lua cannot join many more at once
  end
  return table.concat(out)
end
local function vowels(text)
  local count = 0
  for word in text:gmatch("[^ ]+") do
    local upper = word:upper()
    for i = 1, #upper do
      local letter = upper:sub(i, i)
      if letter == "A" or letter == "E" then count = count + 1 end
    end
  end
  return count
end
local text = ("aaabccdddd eeffa bookkeeper "):rep(2000)
local total = 0
for round = 1, 20 do total = total + #encode(text) + vowels(text) end
print(total)
