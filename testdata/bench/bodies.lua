local bodies, sqrt = {}, math.sqrt
for i = 0, 5 do bodies[i + 1] = {x = i * 1.5, y = i % 3 * 2.0, vx = 0.0, vy = i / 10, mass = 1 + i} end
local function advance(dt)
  for i = 1, #bodies do
    for j = 1, #bodies do
      if i ~= j then
        local dx = bodies[j].x - bodies[i].x
        local dy = bodies[j].y - bodies[i].y
        local d2 = dx * dx + dy * dy + 1
        local pull = bodies[j].mass * dt / (d2 * sqrt(d2))
        bodies[i].vx = bodies[i].vx + dx * pull
        bodies[i].vy = bodies[i].vy + dy * pull
      end
    end
  end
  for i = 1, #bodies do
    bodies[i].x = bodies[i].x + bodies[i].vx * dt
    bodies[i].y = bodies[i].y + bodies[i].vy * dt
  end
end
for tick = 1, 30000 do advance(0.001) end
print(math.floor(math.abs(bodies[1].y) * 100))
