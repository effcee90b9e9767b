local function grow(depth)
  if depth == 0 then return {left = false, right = false, weight = 1} end
  return {left = grow(depth - 1), right = grow(depth - 1), weight = depth}
end
local function weigh(tree)
  if not tree.left then return tree.weight end
  return tree.weight + weigh(tree.left) + weigh(tree.right)
end
local total = 0
for round = 1, 20 do total = total + weigh(grow(15)) end
print(total)
