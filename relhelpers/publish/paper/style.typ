// What the book and the sheets have in common.

#let accent = rgb("#0067A5")
#let faint = luma(90)
#let pixel = 0.52pt // a picture of 880 pixels nearly fills the line

#set page(paper: "a4", margin: (x: 21mm, top: 24mm, bottom: 22mm))
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", region: "gb")
#set par(justify: true, spacing: 0.95em)
#show raw: set text(font: "DejaVu Sans Mono", size: 1.02em)
#show raw.where(block: true): set text(size: 7.4pt)
#show raw.where(block: true): set par(justify: false)
#show heading: set par(justify: false)
#show heading: set text(fill: accent, hyphenate: false)
#show heading: set block(above: 1.5em, below: 0.8em)

// What is too wide for its place is made smaller, and never cut off.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, box(width: width, body))
  }
})
#show math.equation.where(block: true): it => align(center, fitted(it))

// What is no higher than `limit` is not broken between pages.
#let whole(limit, above: 0.95em, body) = block(above: above, width: 100%, layout(room => {
  block(breakable: measure(body, width: room.width).height > limit, width: 100%, body)
}))

#set table(
  inset: (x: 5pt, y: 3.6pt),
  stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { 0.25pt + luma(190) }),
)
#set table.hline(stroke: 0.6pt)
#show table: set text(size: 0.9em)
#show table: set par(justify: false)
#show table: set align(left)
#show table.cell.where(y: 0): strong
#set table.cell(breakable: false)
#show figure.where(kind: table): set block(breakable: true)
#show figure.where(kind: table): it => whole(7cm, it.body)

#let reference(target, body) = body

#let drawing(svg, pixels, description) = block(
  width: 100%,
  align(center, image(bytes(svg), format: "svg", width: pixels * pixel, alt: description)),
)
