"""Straightens a page on its corner marks. A transform takes points on the paper to pixels of the scan."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from PIL import Image

from grader.key import Layout
from grader.pagemarks import MARK_SIZE, MM, QR_SIZE, mark_centres, qr_corner
from grader.scans.codes import Points
from grader.scans.ink import SCALE, darkness, window_means

_MISFIT = 1.0 * MM
"""How far a mark may lie from where the others put it."""


def straighten(image: Image.Image, layout: Layout, code: Points) -> Image.Image | None:
    """`code` is where the QR code's corners were seen. None if too few marks are found."""
    left, top = qr_corner(layout.width)
    printed = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * QR_SIZE + (left, top)
    anchor = printed.mean(axis=0, keepdims=True), code.mean(axis=0, keepdims=True)
    return _on_marks(image, layout, _similarity(printed, code), anchor)


def straighten_each_way(image: Image.Image, layout: Layout) -> Iterator[Image.Image]:
    """With no code to say which way is up: the page for each quarter turn that its marks allow."""
    outline = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
    for turn in range(4):
        guess = _similarity(outline * (layout.width, layout.height), np.roll(outline, turn, 0) * image.size)
        if page := _on_marks(image, layout, guess, (np.empty((0, 2)), np.empty((0, 2)))):
            yield page


def upright(image: Image.Image, code: Points) -> Image.Image:
    """Turned by quarters only, so that nothing is cut off."""
    across, down = code[1] - code[0]
    return image.rotate(90 * round(np.degrees(np.arctan2(down, across)) / 90), expand=True)


def page_size(layout: Layout) -> tuple[int, int]:
    return round(layout.width * SCALE), round(layout.height * SCALE)


def _on_marks(
    image: Image.Image, layout: Layout, guess: Points, anchor: tuple[Points, Points]
) -> Image.Image | None:
    printed = np.array(mark_centres(layout.width, layout.height))
    scale = float(np.sqrt(abs(np.linalg.det(guess[:2, :2]))))
    candidates = [[*_squares(image, centre, scale), None] for centre in _apply(guess, printed)]
    fits = []
    for choice in product(*candidates):
        used = [corner for corner, centre in enumerate(choice) if centre is not None]
        if len(used) + len(anchor[0]) < 3:
            continue
        marks = printed[used], np.array([choice[corner] for corner in used])
        paper, scan = (np.vstack(pair) for pair in zip(marks, anchor, strict=True))
        # Each model is fitted to more points than it needs, so that a false mark shows as a misfit.
        transform = (_affine if len(paper) > 3 else _similarity)(paper, scan)
        misfit = np.linalg.norm(_apply(transform, paper) - scan, axis=1).max() / scale
        if len(used) == 4 and len(anchor[0]):
            # Allows for perspective. The code alone checks it, so it ranks below three marks that agree.
            exact = _projective(*marks)
            if misfit < _MISFIT:
                transform = exact
            elif (off := np.linalg.norm(_apply(exact, anchor[0]) - anchor[1]) / scale) < _MISFIT / 2:
                fits.append((-2.5, off, exact))
        widest, narrowest = np.linalg.svd(transform[:2, :2], compute_uv=False)
        if misfit < _MISFIT and widest < 1.15 * narrowest and 0.8 < widest / scale < 1.2:
            fits.append((-len(used), misfit, transform))
    if not fits:
        return None
    transform = min(fits, key=lambda fit: fit[:2])[2] @ np.diag([1 / SCALE, 1 / SCALE, 1])
    coefficients = (transform / transform[2, 2]).ravel()[:8].tolist()
    paper_shade = int(np.median(np.asarray(image)[::16, ::16]))
    return image.transform(
        page_size(layout),
        Image.Transform.PERSPECTIVE,
        coefficients,
        Image.Resampling.BILINEAR,
        fillcolor=paper_shade,
    )


def _squares(image: Image.Image, near: Points, scale: float) -> Iterator[Points]:
    """The centres of up to two solid squares of a mark's size, with clear paper around them."""
    reach, side = 28 * MM * scale, MARK_SIZE * scale
    left, top = np.maximum(near - reach, 0).astype(int).tolist()
    right, bottom = np.minimum(near + reach, image.size).astype(int).tolist()
    if min(right - left, bottom - top) < 2 * side:
        return
    ink = (darkness(image.crop((left, top, right, bottom))) > 0.4).astype(np.float32)
    core, whole, around = (int(side * share) | 1 for share in (0.7, 1.25, 1.9))
    near_ink = window_means(ink, whole) * whole**2
    ring = (window_means(ink, around) * around**2 - near_ink) / (around**2 - whole**2)
    score = np.where(window_means(ink, core) > 0.9, near_ink / side**2 - 2 * ring, 0) * (ring < 0.2)
    for _ in range(2):
        row, column = map(int, np.unravel_index(score.argmax(), score.shape))
        if score[row, column] < 0.55:
            return
        y, x = max(row - whole // 2, 0), max(column - whole // 2, 0)
        rows, columns = np.nonzero(ink[y : y + whole, x : x + whole])
        yield np.array([left + x + columns.mean() + 0.5, top + y + rows.mean() + 0.5])
        score[max(row - whole, 0) : row + whole, max(column - whole, 0) : column + whole] = 0


def _apply(transform: Points, points: Points) -> Points:
    moved = np.column_stack([points, np.ones(len(points))]) @ transform.T
    return np.asarray(moved[:, :2] / moved[:, 2:])


def _similarity(paper: Points, scan: Points) -> Points:
    turn, shift = np.polyfit(paper @ (1, 1j), scan @ (1, 1j), 1)
    return np.array([[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag], [0, 0, 1]])


def _affine(paper: Points, scan: Points) -> Points:
    rows = np.linalg.lstsq(np.column_stack([paper, np.ones(len(paper))]), scan, rcond=None)[0]
    return np.vstack([rows.T, (0, 0, 1)])


def _projective(paper: Points, scan: Points) -> Points:
    rows = [
        row
        for (x, y), (u, v) in zip(paper, scan, strict=True)
        for row in ((x, y, 1, 0, 0, 0, -u * x, -u * y), (0, 0, 0, x, y, 1, -v * x, -v * y))
    ]
    return np.append(np.linalg.lstsq(np.array(rows), scan.ravel(), rcond=None)[0], 1).reshape(3, 3)
