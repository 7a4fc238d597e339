import csv
import math
import sys

def gegenbauer(n, x):
    previous, current = 0, 1
    for m in range(n):
        previous, current = current, ((2 * m + 3) * x * current - (m + 2) * previous) / (m + 1)
    return current

def gamma(n):
    harmonic = sum(1 / k for k in range(1, n + 2))
    return 4 / 3 * (4 * harmonic - 2 / ((n + 1) * (n + 2)) - 2)

lines = sys.stdin.readlines()
case = dict(line[2:].strip().split(": ") for line in lines if line[0] == "#")
if [case.get(key) for key in ("polarisation", "sector", "order", "nf")] != ["unpolarised", "ns-", "lo", "4"]:
    sys.exit(77)
rows = csv.DictReader(line for line in lines if line[0] != "#")
grid = [(float(row["x"]), float(row["quark"])) for row in rows]

def inverse_coupling(scale):
    return 4 * math.pi / float(case["alphas"]) + 25 / 3 * math.log(float(scale) / float(case["alphas-q2"]))

def wave(n):
    ratio = inverse_coupling(case["q02"]) / inverse_coupling(case["q2"])
    moment = sum((b - a) * (gegenbauer(n, a) * f + gegenbauer(n, b) * g) for (a, f), (b, g) in zip(grid, grid[1:]))
    return moment * (n + 1.5) / ((n + 1) * (n + 2)) * ratio ** (gamma(n) * 3 / 25)

waves = {n: wave(n) for n in range(0, 9, 2)}
print("x quark")
for x in (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9):
    print(x, (1 - x * x) * sum(size * gegenbauer(n, x) for n, size in waves.items()))
