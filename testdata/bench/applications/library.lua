local N = 80000
local seed = 11
local function rand(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end
local GENRES = {"crime", "history", "poetry", "science", "travel"}
local function shelve(node, book)
  if not node then return {book = book} end
  if book.code < node.book.code then
    node.left = shelve(node.left, book)
  elseif book.code > node.book.code then
    node.right = shelve(node.right, book)
  else
    node.book.copies = node.book.copies + book.copies
  end
  return node
end
local function lookup(node, code)
  while node do
    if code == node.book.code then return node.book end
    if code < node.book.code then node = node.left else node = node.right end
  end
end
local function between(node, low, high, found)
  if not node then return found end
  local code = node.book.code
  if low < code then between(node.left, low, high, found) end
  if low <= code and code <= high then found[#found + 1] = node.book end
  if code < high then between(node.right, low, high, found) end
  return found
end
local function height(node)
  if not node then return 0 end
  return 1 + math.max(height(node.left), height(node.right))
end
local function new_book(code)
  return {code = code, title = "Volume " .. code, genre = GENRES[rand(5) + 1], year = 1900 + rand(125), copies = 1}
end
local function lend(library, name, code, day)
  local book = lookup(library.catalogue, code)
  if not book then error("unknown", 0) end
  if #library.loans[name] >= 4 then error("limit", 0) end
  local out = library.out[book.title] or 0
  if out >= book.copies then error("unavailable", 0) end
  library.out[book.title] = out + 1
  table.insert(library.loans[name], {title = book.title, due = day + 21})
  library.lent = library.lent + 1
end
local function take_back(library, name, day)
  local loan = table.remove(library.loans[name], 1)
  if not loan then return end
  library.out[loan.title] = library.out[loan.title] - 1
  if library.out[loan.title] == 0 then library.out[loan.title] = nil end
  if day > loan.due then library.fines = library.fines + (day - loan.due) * 15 end
end
local function main()
  local library = {loans = {}, out = {}, lent = 0, fines = 0}
  local refused = {unknown = 0, limit = 0, unavailable = 0}
  local codes = N // 10
  local members = 500
  for i = 0, members - 1 do library.loans["member" .. i] = {} end
  for _ = 1, codes do library.catalogue = shelve(library.catalogue, new_book(rand(codes))) end
  local check = 0
  for visit = 0, N - 1 do
    local day = visit // 200
    local name = "member" .. rand(members)
    local code = rand(codes)
    local action = rand(100)
    if action < 15 then
      library.catalogue = shelve(library.catalogue, new_book(code))
    elseif action < 40 then
      local ok, reason = pcall(lend, library, name, code, day)
      if not ok then refused[reason] = refused[reason] + 1 end
    elseif action < 65 then
      take_back(library, name, day)
    elseif action < 90 then
      local book = lookup(library.catalogue, code)
      if book then check = (check * 31 + book.year + book.copies) % 1000000007 end
    else
      local genre = GENRES[rand(5) + 1]
      for _, book in ipairs(between(library.catalogue, code, code + 30, {})) do
        if book.genre == genre then check = (check * 31 + book.code) % 1000000007 end
      end
    end
  end
  print(table.concat({check, height(library.catalogue), library.lent, library.fines, refused.unknown, refused.limit, refused.unavailable}, " "))
end
main()
