// The layout of the tutorial sheets and of their key.

#let sheet(title, number, body) = {
  set page(footer: context {
    let last = counter(page).at(label("end-" + str(number))).first()
    align(center, text(size: 9pt)[Sheet #number, page #counter(page).display() of #last])
  })
  counter(page).update(1)
  heading[#title #h(1fr) Sheet~#number]
  block(above: 2em)[Name: #box(width: 1fr, line(length: 100%, stroke: 0.4pt))]
  text(size: 9pt)[
    N(a, b) is a normal and LN(a, b) a lognormal variable, with mean a and standard deviation b.
  ]
  body
  [#metadata(none) #label("end-" + str(number))]
  pagebreak(weak: true)
}

#let sketch(picture, caption) = block(breakable: false, {
  picture
  block(above: 0.5em, text(size: 9pt, caption))
})

#let question(number, title, sketches, statement) = block(breakable: false, above: 1.8em, {
  heading(level: 2)[Question #number: #title]
  statement
  sketches
})

#let answers(header, ..cells) = table(
  columns: header.len(),
  align: right,
  table.header(..header),
  ..cells,
)

