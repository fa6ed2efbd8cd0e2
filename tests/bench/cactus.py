"""A cactus plot in SVG: how many problems each solver answers within a given time each."""
from itertools import cycle
from math import ceil, log10

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 400, 70, 690, 20, 350
COLOURS = ["#0b61a4", "#c2570c", "#3b7d23", "#7b3fa0", "#666"]
SHORTEST = -3  # the time axis starts at a millisecond


def label(x: float, y: float, text: str, anchor: str, colour: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def cactus(times: dict[str, list[float]], problems: int, limit: float) -> str:
    longest = max(ceil(log10(limit)), SHORTEST + 1)

    def x(count: int) -> float:
        return LEFT + (RIGHT - LEFT) * count / problems

    def y(seconds: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * max(log10(seconds) - SHORTEST, 0) / (longest - SHORTEST)

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for seconds in (10.0**k for k in range(SHORTEST, longest + 1)):
        parts.append(f'<path d="M{LEFT} {y(seconds):.0f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(label(LEFT - 8, y(seconds) + 4, f"{seconds:g} s", "end"))
    step = 50 if problems > 100 else 10 if problems > 20 else 2
    parts += [label(x(count), BOTTOM + 18, str(count), "middle") for count in range(0, problems + 1, step)]
    parts.append(label((LEFT + RIGHT) / 2, BOTTOM + 40, f"problems solved, of {problems}", "middle"))
    for place, ((name, solved), colour) in enumerate(zip(times.items(), cycle(COLOURS))):
        points = " ".join(f"{x(k):.1f},{y(seconds):.1f}" for k, seconds in enumerate(sorted(solved), 1))
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(label(LEFT + 12, TOP + 24 + 20 * place, f"{name}: {len(solved)}", "start", colour))
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">'
    return "\n".join([opening, *parts, "</svg>\n"])
