"""Texts in the 3D view. They are as large at any zoom, and black on white, so that they read on any background."""

from __future__ import annotations

from typing import Any, Sequence

from pivy import coin

from ...model.vectors import Vec
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..widgets.basics import shortened
from .overlay import Colour

PADDING, FRAME = 5, 2  # pixels
LONGEST = 40  # characters


def texts(entries: Sequence[tuple[Vec, str]], colour: Colour, is_round: bool = False) -> Any:
    """Each stands just over its point."""
    root = coin.SoAnnotation()
    for at, text in entries:
        node, place, sign = coin.SoSeparator(), coin.SoTranslation(), coin.SoImage()
        picture = _picture(shortened(text, LONGEST), colour, is_round)
        place.translation, sign.horAlignment = at, coin.SoImage.CENTER
        sign.image.setValue(coin.SbVec2s(picture.width(), picture.height()), 4, bytes(picture.constBits()))
        node.addChild(place)
        node.addChild(sign)
        root.addChild(node)
    return root


def _picture(text: str, colour: Colour, is_round: bool) -> Any:
    """Upside down, as Coin wants it. Coin's own fonts lack most alphabets."""
    font, ratio = QtWidgets.QApplication.font(), QtWidgets.QApplication.instance().devicePixelRatio()
    metrics = QtGui.QFontMetrics(font)
    box = QtCore.QRectF(1, 1, metrics.horizontalAdvance(text) + 2 * PADDING, metrics.height())
    size = round(ratio * (box.width() + FRAME)), round(ratio * (box.height() + FRAME + PADDING))
    picture = QtGui.QImage(*size, QtGui.QImage.Format_RGBA8888)
    picture.fill(Qt.transparent)
    painter, radius = QtGui.QPainter(picture), box.height() / 2 * is_round
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    painter.translate(0, size[1])
    painter.scale(ratio, -ratio)
    painter.setPen(QtGui.QPen(QtGui.QColor.fromRgbF(*colour), FRAME))
    painter.setBrush(QtGui.QColor(Qt.white))
    painter.drawRoundedRect(box, radius, radius)
    painter.drawLine(QtCore.QLineF(box.center().x(), box.bottom(), box.center().x(), box.bottom() + PADDING))
    painter.setPen(QtGui.QColor(Qt.black))
    painter.setFont(font)
    painter.drawText(box, text, QtGui.QTextOption(Qt.AlignCenter))
    painter.end()
    return picture
