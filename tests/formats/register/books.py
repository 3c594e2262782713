"""Small workbooks of each format, from one description of their cells."""

import io
import struct
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt


@dataclass
class Styled:
    """A number with a unit in its format, or any cell struck through."""

    value: object
    unit: str = ""
    struck: bool = False

    @property
    def code(self):
        return "0.0%" if self.unit == "%" else f'0" {self.unit}"' if self.unit else "General"


ERROR = object()


def _cells(rows):
    """Each cell that is not empty. `rows` is a list, or a dict by row number."""
    for row, cells in rows.items() if isinstance(rows, dict) else enumerate(rows):
        for column, cell in enumerate(cells):
            if cell != "":
                yield row, column, cell if isinstance(cell, Styled) else Styled(cell)


def xlsx(sheets, amend=None):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, column, cell in _cells(rows):
                style = book.add_format({"num_format": cell.code, "font_strikeout": cell.struck})
                if cell.value is ERROR:
                    sheet.write_formula(row, column, "=1/0", style, "#DIV/0!")
                else:
                    sheet.write(row, column, cell.value, style)
        if amend:
            amend(book)
    return output.getvalue()


def xls(sheets):
    book, output = xlwt.Workbook(style_compression=2), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, column, cell in _cells(rows):
            style = xlwt.easyxf(f"font: struck_out {cell.struck}", num_format_str=cell.code)
            if cell.value is ERROR:
                sheet.row(row).set_cell_error(column, "#DIV/0!", style)
            else:
                sheet.write(row, column, cell.value, style)
    book.save(output)
    return output.getvalue()


def _zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def _ods_cell(cell):
    value, style = cell.value, ' table:style-name="struck"' * cell.struck
    if value is ERROR:
        kind, text = 'table:formula="of:=1/0" office:value-type="string"', "#DIV/0!"
    elif isinstance(value, str):
        kind, text = 'office:value-type="string"', escape(value)
    else:
        named = "percentage" if cell.unit == "%" else "float"
        kind, text = f'office:value-type="{named}" office:value="{value}"', f"{value} {cell.unit}"
    return f"<table:table-cell {kind}{style}><text:p>{text}</text:p></table:table-cell>"


def ods(sheets):
    tables = ""
    for name, rows in sheets.items():
        tables += f'<table:table table:name="{name}">'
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
        '<style:style style:name="struck">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        f"</office:automatic-styles><office:body><office:spreadsheet>{tables}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return _zipped(
        {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    )


def _record(kind, content=b""):
    def number(value):
        return bytes([value] if value < 0x80 else [value & 0x7F | 0x80, value >> 7])

    return number(kind) + number(len(content)) + content


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(sheets):
    """By the record layouts of [MS-XLSB]."""
    styles, parts, listed, links = [("General", False)], {}, b"", ""
    for number, (name, rows) in enumerate(sheets.items(), 1):
        data, at_row = b"", None
        for row, column, cell in _cells(rows):
            if row != at_row:
                data, at_row = data + _record(0, struct.pack("<I", row) + bytes(13)), row
            styles.append((cell.code, cell.struck))
            start = struct.pack("<II", column, len(styles) - 1)
            if cell.value is ERROR:
                data += _record(3, start + b"\x07")
            elif isinstance(cell.value, str):
                data += _record(6, start + _wide(cell.value))
            else:
                data += _record(5, start + struct.pack("<d", cell.value))
        path = f"worksheets/sheet{number}.bin"
        extent = _record(148, struct.pack("<4I", 0, at_row or 0, 0, 30))
        parts[f"xl/{path}"] = (
            _record(129) + extent + _record(145) + data + _record(146) + _record(130)
        )
        listed += _record(156, struct.pack("<II", 0, number) + _wide(f"rId{number}") + _wide(name))
        links += f'<Relationship Id="rId{number}" Type="worksheet" Target="{path}"/>'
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
