// One student's feedback. Everything arrives as JSON strings, so nothing that was typed can act as markup.
#let quiet(body) = text(fill: luma(90), body)
// Lets a long unbroken answer wrap inside its column.
#let typed(answer) = if answer.len() < 24 { answer } else {
  answer.replace(regex("\\S{24}"), found => found.text + "\u{200b}")
}

#let feedback(sheet, fonts) = [
  #set document(title: sheet.title + ": feedback", date: none)
  #set text(font: fonts, size: 10pt, lang: "en", ligatures: false)
  #set page(
    width: 210mm,
    // As narrow as A4 and as short as US Letter, so that it prints on either.
    height: 11in,
    margin: (x: 22mm, y: 22mm),
    footer: context quiet[#sheet.id #h(1fr) Page #counter(page).display("1 of 1", both: true)],
  )
  #show heading: set text(size: 11.5pt)

  #grid(
    columns: (1fr, auto),
    column-gutter: 2em,
    align: (left + bottom, right + bottom),
    [
      #quiet(sheet.course) \
      #text(size: 17pt, weight: "bold", sheet.title) \
      #if sheet.name != "" [#sheet.name #h(0.6em)] #quiet(sheet.id)
    ],
    [#quiet(if sheet.pending == () [Total] else [Total so far]) \ #text(size: 17pt, weight: "bold", sheet.total)],
  )
  #line(length: 100%, stroke: 0.7pt)
  #if sheet.pending != () [Still to be marked by a person: #sheet.pending.join(", ").]

  #for question in sheet.questions {
    heading[#question.heading #h(1fr) #question.points]
    if not question.counted { quiet[This question does not count: your best ones were chosen.] }
    for part in question.parts {
      block(breakable: false, stroke: (top: 0.4pt + luma(200)), inset: (top: 6pt), spacing: 7pt, grid(
        columns: (2.4em, 1fr, 5.5em),
        strong(part.label),
        {
          set par(spacing: 0.65em)
          if part.name != "" { par(part.name) }
          let given = if part.answer != "" [#quiet[Your answer:] #typed(part.answer)]
          if part.key == "" { given } else {
            grid(columns: (1fr, 1fr), column-gutter: 1em, given, [#quiet[Key:] #typed(part.key)])
          }
          if part.feedback != "" { par(emph(part.feedback)) }
          for line in part.rubric { par[#line.text #h(0.5em) #quiet(line.points)] }
        },
        align(right, text(fill: if part.full { black } else { rgb("9a4a12") }, part.points)),
      ))
    }
  }
]
