// How each piece of a paper looks. This file is the same for every student, so Typst reads it once.
<< scenes >>
#let accent = rgb("1f4e79")
#let faint = luma(50)
#let small(body) = { set text(size: 8pt, fill: faint); set par(justify: false, leading: 0.19em); body }
#let typewriter = text.with(font: "DejaVu Sans Mono", size: 0.85em)

// Shrinks what is wider than the room for it.
#let fit(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else { scale(room.width / width * 100%, reflow: true, box(width: width, body)) }
})
#let centred(body) = block(width: 100%, above: 3mm, below: 3mm, breakable: false, align(center, body))
#let kept(body) = block(width: 100%, sticky: true, body)
#let described(alt, body) = figure(alt: alt, numbering: none, outlined: false, kind: image, body)
#let figures(..cells) = centred(grid(
  columns: cells.pos().map(cell => cell.at(0)), column-gutter: 8mm, align: center + bottom,
  ..cells.pos().map(cell => cell.at(1)),
  ..cells.pos().map(cell => if cell.at(2) != [] {
    grid.cell(align: center + top, inset: (top: 1.5mm), { set par(justify: false); text(9pt, cell.at(2)) })
  }),
))
#let equation(indent, body, ..afterword) = block(width: 100%, spacing: 2.6mm, breakable: false, inset: (left: indent), {
  body
  for words in afterword.pos() { block(above: 1.5mm, inset: (left: 7mm), words) }
})
#let ruled(columns, header, cells, footer) = centred(fit({
  set text(10pt)
  set par(justify: false)
  show math.equation: it => box(inset: (y: 1pt), it)
  table(
    columns: columns, stroke: none, align: center + horizon, inset: (x: 6pt, y: 2.4pt),
    table.hline(stroke: 0.8pt),
    ..if header != () { (table.header(..header), table.hline(stroke: 0.5pt)) },
    ..cells,
    ..if footer != () { (table.hline(stroke: 0.5pt), ..footer) },
    table.hline(stroke: 0.8pt),
  )
}))

// The page

#let (side, head, foot) = (<< page.side | number >>mm, << page.top >>mm, << (page.height - page.bottom + 6) | number >>mm)
#let at(x, y, body) = place(top + left, dx: x, dy: y, body)
#let header(name, id, key) = block(
  width: if key { 170mm } else { 150mm }, height: 23mm, inset: (bottom: 1.5mm), stroke: (bottom: 0.4pt), {
    set text(size: 10pt)
    set par(justify: false)
    let field(label, value) = text(8pt, fill: faint, label) + h(2.2mm) + box(value)
    align(bottom, grid(
      columns: (1fr, auto, auto), align: bottom,
      field([Name], name), h(4mm) + field([ID], id), if key { h(6mm) + text(fill: accent, weight: "bold")[KEY] },
    ))
  },
)
#let corner-marks = {
<% for x, y in marks.corners %>
  at(<< x | number >>mm, << y | number >>mm, square(size: << marks.size | number >>mm, fill: black))
<% endfor %>
}
// All that is printed in the margins of one page.
#let margins(own, number, count) = block(width: << page.width >>mm, height: << page.height >>mm, {
  at(side, 0mm, header(own.name, own.id, own.key))
  at(side, foot, block(width: 120mm, small(own.footer)))
  at(side + 120mm, foot, block(width: 25mm, align(right, small(own.code))))
  at(side + 145mm, foot, block(width: 25mm, align(right, small[Page #number of #count])))
  if not own.key { corner-marks }
  if number <= own.codes.len() {
    let code = image(bytes(own.codes.at(number - 1)), format: "svg", width: << marks.qr_size | number >>mm)
    at(<< marks.qr_corner[0] | number >>mm, << marks.qr_corner[1] | number >>mm, code)
  }
})

// Asking Typst for page numbers makes it set the paper twice. So a `planned` paper takes each page break
// in its source to start a page, and Kingpost sets it again the slow way if a page overflowed.
#let paper(title: "", planned: false, ..details, body) = {
  let own = details.named()
  set document(title: title, date: none)
  set text(font: "New Computer Modern", size: 11pt, lang: "en", top-edge: 0.75em, bottom-edge: -0.25em, hyphenate: false)
  set par(justify: true, leading: 0.236em, spacing: 0.65em)
  set list(indent: 2mm, body-indent: 2.5mm, spacing: 0.5em)
  set enum(indent: 1mm, body-indent: 2mm, spacing: 0.5em)
  show math.equation: set text(weight: 400)
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set par(leading: 0.7em)
  show math.equation.where(block: true): set block(spacing: 0pt)
  show figure: set block(spacing: 0pt)
  show heading: it => it.body
  show heading: set text(size: 13pt, fill: accent)
  set page(width: << page.width >>mm, height: << page.height >>mm, margin: (x: side, top: head, bottom: << page.bottom >>mm))
  if planned {
    let pages = body.at("children", default: (body,)).split(pagebreak(weak: true))
    for (number, content) in pages.enumerate(start: 1) {
      if number > 1 { pagebreak() }
      at(-side, -head, pdf.artifact(margins(own, number, pages.len())))
      content.join()
    }
    [#metadata((codes: own.codes.len(), planned: pages.len()))<end>]
  } else {
    set page(background: context margins(own, here().page(), counter(page).final().first()))
    body
    [#metadata((codes: own.codes.len(), planned: none))<end>]
  }
}

// Front matter

#let title-block(course, title, facts, key) = block(width: 100%, below: 4mm, {
  set align(center)
  set par(justify: false)
  if course != [] { block(below: 3mm, text(12pt, course)) }
  block(below: 2.5mm, text(<< 22 if style.cover else 17 >>pt, weight: "bold", title))
  if key { block(below: 2.5mm, text(12pt, weight: "bold", fill: accent)[Key and worked solutions]) }
  text(10pt, facts.join[#h(3mm)·#h(3mm)])
})
#let score-table(questions, total) = for (row, part) in questions.chunks(10).enumerate() {
  let columns = part + if (row + 1) * 10 >= questions.len() { (([Total], total),) }
  set text(10pt)
  centred(table(
    columns: (20mm,) + (13mm,) * columns.len(), rows: (6mm, 6mm, 9mm), align: center + horizon, stroke: 0.4pt, inset: 0pt,
    [Question], ..columns.map(column => column.at(0)), [Points], ..columns.map(column => column.at(1)), [Score],
  ))
}
#let blank(width) = box(width: width, stroke: (bottom: 0.4pt))
#let honour(body) = block(width: 100%, above: 4mm, below: 4mm, breakable: false, {
  body
  block(above: 8mm)[Signature #blank(85mm) #h(1fr) Date #blank(40mm)]
})

// Questions

#let preface(body) = block(above: 7mm, sticky: true, emph(body))
#let section(title, aside) = block(
  width: 100%, above: 7mm, below: 3mm, sticky: true, inset: (bottom: 1.2mm), stroke: (bottom: 0.6pt + accent),
  grid(columns: (1fr, auto), column-gutter: 4mm, align: bottom, { set par(justify: false); heading(title) }, text(10pt, aside)),
)
#let question(number, title, points) = section([Question #number#h(4mm)#text(weight: "regular", title)], points)
#let task(letters, points, body) = block(width: 100%, above: 4.5mm, below: 0pt, sticky: true, breakable: false, grid(
  columns: (auto, 1fr, 20mm), align: (left, left, right),
  if letters != [] { strong(letters) + h(2mm) }, body, text(10pt, points),
))
#let solution(body) = { v(3mm, weak: true); body; v(2mm, weak: true) }

// Kingpost asks where two opposite corners of each box fell, for scanning and for form fields.
#let corner(name) = [#metadata(name)<corner>]
#let located(name, body) = block({
  place(top + left, corner(name))
  body
  place(bottom + right, corner(name))
})
#let working(least, stretch, names, sticky: true) = {
  block(width: 100%, height: least, spacing: 0pt, sticky: sticky, place(dy: 1mm, names.map(corner).join()))
  if stretch > 0 { v(stretch * 1fr) }
}
#let answers(names, ..rows) = block(width: 100%, above: 0pt, below: 0pt, breakable: false, {
  place(top + right, names.map(corner).join())
  for row in rows.pos() { block(width: 100%, above: 0pt, below: 0pt, inset: (top: 2.5mm), row) }
})

// Answer boxes

#let frame(name, width, height) = located(name, rect(width: width, height: height, stroke: 0.6pt))
#let filled(width, body) = block(
  width: width, stroke: 0.8pt + accent, fill: accent.lighten(94%), inset: (x: 2mm, y: 3mm),
  { set par(justify: false); body },
)
#let entry(width, lead, body, unit, caption) = grid(
  columns: (1fr, width, 16mm), align: (right + horizon, left + horizon, left + horizon),
  pad(right: 1.5mm, lead), body, pad(left: 1.5mm, box(width: 30mm, unit)),
  ..if caption != [] { (none, grid.cell(colspan: 2, inset: (top: 1mm), small(caption))) },
)
#let pair(..entries) = grid(columns: (1fr, 1fr), ..if entries.pos().len() == 1 { (none,) }, ..entries)
#let matrix(name, width, rows, columns, ruled) = located(name, box(width: width, height: rows * 9mm, {
  let bracket(x, tip) = place(dx: x, curve(stroke: 0.8pt,
    curve.move((tip, 0mm)), curve.line((0mm, 0mm)), curve.line((0mm, rows * 9mm)), curve.line((tip, rows * 9mm)),
  ))
  bracket(0mm, 2mm)
  bracket(width, -2mm)
  if ruled {
    for row in range(1, rows) { place(dx: 2mm, dy: row * 9mm, line(length: width - 4mm, stroke: 0.3pt + gray)) }
    for column in range(1, columns) {
      place(dx: column * width / columns, dy: 1mm, line(length: rows * 9mm - 2mm, angle: 90deg, stroke: 0.3pt + gray))
    }
  }
}))
#let option(name, letter, right, body) = grid(
  columns: (6mm, 7.5mm, 1fr), align: left + horizon,
  located(name, circle(radius: 2.2mm, stroke: 0.6pt, fill: if right { accent })), [(#letter)], { set par(justify: false); body },
)
#let captioned(lead, caption, body) = {
  if lead != [] or caption != [] { block(below: 2mm)[#lead #text(8pt, fill: faint, caption)] }
  body
}
#let options(columns, ..cells) = pad(left: 7mm, grid(columns: (1fr,) * columns, row-gutter: 3mm, align: horizon, ..cells))
#let rubric(..criteria) = block(above: 2mm, inset: (left: 7mm), text(10pt, grid(
  columns: (20mm, 1fr), row-gutter: 1.2mm, ..criteria.pos().flatten(),
)))
