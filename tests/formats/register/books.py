"""Small workbooks of each format, from one description of their cells."""

import io
import struct
import zipfile
from dataclasses import dataclass
from functools import partial
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt


@dataclass
class Styled:
    """A number with a unit in its format, or any cell struck through."""

    value: object
    unit: str = ""
    struck: bool = False
    comment: str = ""

    @property
    def code(self):
        if isinstance(self.value, Clock):
            return self.value.code
        return "0.0%" if self.unit == "%" else f'0" {self.unit}"' if self.unit else "General"


@dataclass
class Corrected:
    """A text whose start is struck through."""

    struck: str
    kept: str


@dataclass
class Clock:
    """A time of day or a duration, as Excel's number and format, and in ISO 8601."""

    days: float
    code: str
    iso: str


ERROR = object()


def _cells(rows):
    """Each cell that is not empty. `rows` is a list, or a dict by row number."""
    for row, cells in rows.items() if isinstance(rows, dict) else enumerate(rows):
        for column, cell in enumerate(cells):
            if cell != "":
                yield row, column, cell if isinstance(cell, Styled) else Styled(cell)


def xlsx(sheets, amend=None, hidden=()):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if name in hidden:
                sheet.hide()
            for row, column, cell in _cells(rows):
                style = book.add_format({"num_format": cell.code, "font_strikeout": cell.struck})
                if cell.value is ERROR:
                    sheet.write_formula(row, column, "=1/0", style, "#DIV/0!")
                elif isinstance(text := cell.value, Corrected):
                    struck = book.add_format({"font_strikeout": True})
                    sheet.write_rich_string(row, column, struck, text.struck, text.kept)
                elif isinstance(cell.value, Clock):
                    sheet.write(row, column, cell.value.days, style)
                else:
                    sheet.write(row, column, cell.value, style)
                if cell.comment:
                    sheet.write_comment(row, column, cell.comment)
        if amend:
            amend(book)
    return output.getvalue()


def _xls_notes(rows):
    """xlwt writes no notes. By [MS-XLS], each is the records Obj, TxO, two Continue and Note."""
    records = []
    noted = [place for place in _cells(rows) if place[2].comment]
    for number, (row, column, cell) in enumerate(noted, 1):
        size = len(cell.comment)
        records += [
            (0x5D, struct.pack("<5H", 0x15, 18, 0x19, number, 0) + bytes(16)),
            (0x1B6, bytes(10) + struct.pack("<4H", size, 16, 0, 0)),
            (0x3C, b"\x01" + cell.comment.encode("utf-16-le")),
            (0x3C, bytes(8) + struct.pack("<H", size) + bytes(6)),
            (0x1C, struct.pack("<5H", row, column, 0, number, 1) + b"\0A\0"),
        ]
    return b"".join(struct.pack("<HH", kind, len(data)) + data for kind, data in records)


def xls(sheets, hidden=()):
    book, output = xlwt.Workbook(style_compression=2), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, column, cell in _cells(rows):
            style = xlwt.easyxf(f"font: struck_out {cell.struck}", num_format_str=cell.code)
            if cell.value is ERROR:
                sheet.row(row).set_cell_error(column, "#DIV/0!", style)
            elif isinstance(text := cell.value, Corrected):
                struck = xlwt.easyfont("struck_out True")
                sheet.write_rich_text(row, column, [(text.struck, struck), text.kept])
            elif isinstance(cell.value, Clock):
                sheet.write(row, column, cell.value.days, style)
            else:
                sheet.write(row, column, cell.value, style)
        records = sheet.get_biff_data()  # The last four bytes end the sheet.
        sheet.get_biff_data = partial(bytes, records[:-4] + _xls_notes(rows) + records[-4:])
    book.save(output)
    return output.getvalue()


def _zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def rewritten(body, path, old, new):
    """A zipped workbook with a text replaced in one part. A new part starts empty."""
    with zipfile.ZipFile(io.BytesIO(body)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old.encode() in parts.setdefault(path, b"")
    return _zipped(parts | {path: parts[path].replace(old.encode(), new.encode())})


def _ods_cell(cell):
    value, style = cell.value, ' table:style-name="struck"' * cell.struck
    if value is ERROR:
        kind, text = 'table:formula="of:=1/0" office:value-type="string"', "#DIV/0!"
    elif isinstance(value, Corrected):
        kind = 'office:value-type="string"'
        text = f'<text:span text:style-name="struck">{value.struck}</text:span>{value.kept}'
    elif isinstance(value, Clock):
        kind, text = f'office:value-type="time" office:time-value="{value.iso}"', "08:30"
    elif isinstance(value, str):
        kind, text = 'office:value-type="string"', escape(value)
    else:
        named = "percentage" if cell.unit == "%" else "float"
        kind, text = f'office:value-type="{named}" office:value="{value}"', f"{value} {cell.unit}"
    note = f"<office:annotation><text:p>{escape(cell.comment)}</text:p></office:annotation>"
    note *= bool(cell.comment)
    return f"<table:table-cell {kind}{style}>{note}<text:p>{text}</text:p></table:table-cell>"


def ods(sheets, hidden=()):
    tables = ""
    for name, rows in sheets.items():
        style = ' table:style-name="hidden"' * (name in hidden)
        tables += f'<table:table table:name="{name}"{style}>'
        at_row = -1
        for row, cells in rows.items() if isinstance(rows, dict) else enumerate(rows):
            if gap := row - at_row - 1:
                tables += f'<table:table-row table:number-rows-repeated="{gap}"/>'
            filled = {column: _ods_cell(cell) for _, column, cell in _cells([cells])}
            each = (filled.get(column, "<table:table-cell/>") for column in range(len(cells)))
            tables, at_row = f"{tables}<table:table-row>{''.join(each)}</table:table-row>", row
        tables += "</table:table>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>"
        '<style:style style:name="hidden" style:family="table">'
        '<style:table-properties table:display="false"/></style:style>'
        '<style:style style:name="struck">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        f"</office:automatic-styles><office:body><office:spreadsheet>{tables}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return _zipped(
        {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    )


def _record(kind, content=b""):
    def number(value):
        return bytes([value] if value < 0x80 else [value & 0x7F | 0x80, value >> 7])

    return number(kind) + number(len(content)) + content


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(sheets, hidden=(), shared=True):
    """By the record layouts of [MS-XLSB]."""
    styles, parts, listed, links = [("General", False)], {}, b"", ""
    texts = []
    for number, (name, rows) in enumerate(sheets.items(), 1):
        data, notes, at_row = b"", b"", None
        for row, column, cell in _cells(rows):
            if row != at_row:
                data, at_row = data + _record(0, struct.pack("<I", row) + bytes(13)), row
            styles.append((cell.code, cell.struck))
            start = struct.pack("<II", column, len(styles) - 1)
            if cell.value is ERROR:
                data += _record(3, start + b"\x07")
            elif isinstance(text := cell.value, Corrected):
                runs = struct.pack("<I4H", 2, 0, 1, len(text.struck), 0)
                rich = b"\x01" + _wide(text.struck + text.kept) + runs
                index = struct.pack("<I", len(texts))
                data += _record(7, start + index) if shared else _record(62, start + rich)
                texts.append(_record(19, rich))
            elif isinstance(cell.value, Clock):
                data += _record(5, start + struct.pack("<d", cell.value.days))
            elif isinstance(cell.value, str):
                data += _record(6, start + _wide(cell.value))
            else:
                data += _record(5, start + struct.pack("<d", cell.value))
            if cell.comment:
                notes += _record(635, struct.pack("<5I", 0, row, row, column, column) + bytes(16))
                notes += _record(637, b"\0" + _wide(cell.comment)) + _record(636)
        if notes:
            parts[f"xl/comments{number}.bin"] = notes
            parts[f"xl/worksheets/_rels/sheet{number}.bin.rels"] = (
                '<Relationships><Relationship Id="rId1" Type="relationships/comments" '
                f'Target="../comments{number}.bin"/></Relationships>'
            )
        path = f"worksheets/sheet{number}.bin"
        extent = _record(148, struct.pack("<4I", 0, at_row or 0, 0, 30))
        parts[f"xl/{path}"] = (
            _record(129) + extent + _record(145) + data + _record(146) + _record(130)
        )
        state = struct.pack("<II", name in hidden, number)
        listed += _record(156, state + _wide(f"rId{number}") + _wide(name))
        links += f'<Relationship Id="rId{number}" Type="worksheet" Target="{path}"/>'
    counts = struct.pack("<II", len(texts), len(texts))
    parts["xl/sharedStrings.bin"] = _record(159, counts) + b"".join(texts) + _record(160)
    codes = list(dict.fromkeys(code for code, _ in styles))
    formats = [
        _record(44, struct.pack("<H", 164 + i) + _wide(code)) for i, code in enumerate(codes)
    ]
    fonts = [
        _record(43, struct.pack("<HH", 220, flags) + bytes(17) + _wide("Arial")) for flags in (0, 8)
    ]
    xfs = [
        _record(47, struct.pack("<3H", 0, 164 + codes.index(c), s) + bytes(10)) for c, s in styles
    ]
    parts["xl/styles.bin"] = b"".join(
        _record(begin, struct.pack("<I", len(records))) + b"".join(records) + _record(begin + 1)
        for begin, records in ((615, formats), (611, fonts), (617, xfs))
    )
    parts["xl/workbook.bin"] = _record(131) + _record(143) + listed + _record(144) + _record(132)
    parts["xl/_rels/workbook.bin.rels"] = f"<Relationships>{links}</Relationships>"
    return _zipped(parts)


FORMATS = {"xlsx": xlsx, "xls": xls, "ods": ods, "xlsb": xlsb}
