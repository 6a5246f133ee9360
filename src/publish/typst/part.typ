// What `whole.typ` defines, for a part of a book that is set alone. It only notes its places: links, bookmarks, running
// heads and page numbers are added when the parts are joined. `pages` has the page of each id that this part lists.
#let note-place(kind, name, level: 0) = [#metadata((kind: kind, name: name, level: level))<a-place>]
#let report-places = context [#metadata(query(<a-place>).map(it => {
  let (page, y, ..) = it.location().position()
  (..it.value, page: page, top: y.pt())
}))<the-places>]

#let anchor(id) = note-place("anchor", id)
#let link-to(id, body) = link("scribblec-anchor:" + id, body)
#let with-pages(ids, use) = use(ids.map(id => pages.at(id)))

#let listed(level, title) = note-place("bookmark", title, level: level)
#let bookmark(name) = listed(9, name)

#let starts-chapter(title) = note-place("chapter", title)
#let bare-head = note-place("bare", "")
#let margins(head, foot) = (:)
