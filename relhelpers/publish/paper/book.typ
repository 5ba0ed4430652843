// The layout of the book.

#let course = "Structural reliability"
#set document(title: course)

#let page-of(target) = context link(target, str(locate(target).page()))

#set page(
  header: context {
    let chapters = query(heading.where(level: 1))
    let begun = chapters.filter(chapter => chapter.location().page() <= here().page())
    if begun != () and begun.last().location().page() < here().page() {
      text(size: 9pt, fill: faint)[#course #h(1fr) #begun.last().body]
    }
  },
  footer: context if here().page() > 1 { align(center, text(size: 9pt, str(here().page()))) },
)
#show heading.where(level: 1): it => {
  pagebreak(weak: true)
  block(below: 1.2em, text(size: 21pt, it))
}
#show heading.where(level: 3): set text(size: 11pt)

// On paper a link cannot be clicked, so it gives its page or its address. A link to a whole
// chapter, whose label is as short as <p04>, gives the chapter's number already.
#let reference(target, body) = {
  link(target, text(fill: accent, body))
  if type(target) == str { footnote(target) } else if str(target).len() > 3 {
    [ (page~#page-of(target))]
  }
}

#let title-page = {
  v(30%)
  text(size: 34pt, weight: "bold", fill: accent, course)
  parbreak()
  text(size: 15pt)[From the mean and standard deviation \ to design and the assessment of an old bridge]
}

#let contents = {
  show outline.entry.where(level: 1): set block(above: 1.1em)
  show outline.entry.where(level: 1): strong
  show outline.entry: set par(justify: false)
  heading(outlined: false)[Contents]
  columns(2, gutter: 8mm, text(size: 9.5pt, outline(title: none, depth: 2, indent: 0.8em)))
}

#let back-matter(body) = {
  show heading.where(level: 2): set heading(outlined: false, bookmarked: true)
  set text(size: 10pt)
  body
}

#let one-page-table(body) = {
  set table(inset: (x: 4.6pt, y: 1.65pt), stroke: none)
  set table(fill: (_, row) => if calc.rem(row + 9, 10) < 5 { luma(238) })
  show table: set text(size: 8.4pt)
  body
}

#let code(source) = block(
  width: 100%,
  fill: luma(243),
  inset: 6pt,
  radius: 2pt,
  sticky: true,
  breakable: source.split("\n").len() > 14,
  raw(source, lang: "python", block: true),
)

#let output(body) = block(
  width: 100%,
  stroke: (left: 1.2pt + luma(150)),
  inset: (left: 8pt, y: 3pt),
  above: 0.6em,
  { set text(size: 9.5pt); set par(justify: false); body },
)

#let printed(lines) = output(raw(lines, block: true))

#let captioned(picture, title, caption) = block(breakable: false, above: 1.2em, below: 1.2em, {
  picture
  block(above: 0.6em, text(size: 9pt)[*#title.* #caption])
})

#let formula(description, body) = block(
  breakable: false,
  stroke: (top: 0.25pt + luma(190)),
  inset: (top: 5pt),
  spacing: 5pt,
  grid(
    columns: (34%, 1fr),
    gutter: 8pt,
    align: horizon,
    { set par(justify: false); text(size: 9pt, description) },
    body,
  ),
)

// An answer, hints or a solution at the back, and the line in its chapter that points there.
#let at-the-back(kind, number) = label(kind + "-" + number)
#let in-the-chapter(kind, number) = label(if kind == "answer" { "question-" } else { "exercise-" } + number)

#let entry(kind, number, title) = block(sticky: true, above: 1.4em)[
  #let name = if kind == "answer" [Answer #number#title] else [Exercise #number: #title]
  #text(fill: accent, strong(name)) #at-the-back(kind, number)
  #h(1fr) #text(size: 9pt, fill: faint)[from page #page-of(in-the-chapter(kind, number))]
]

#let pointer(place, body) = block(width: 100%, above: 0.6em)[
  #align(right, text(size: 9pt, style: "italic", body)) #place
]

#let see-answer(number, which) = pointer(in-the-chapter("answer", number))[
  Answer #number#which is on page #page-of(at-the-back("answer", number)).
]

#let see-solution(id, has-hints) = pointer(in-the-chapter("solution", id))[
  #if has-hints [Hints: page #page-of(at-the-back("hints", id)).]
  Solution: page #page-of(at-the-back("solution", id)).
]

