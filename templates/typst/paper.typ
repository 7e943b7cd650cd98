#import "style.typ": *
#show: paper.with(
  title: << document.title | literal >>,
  name: [<< document.student.name | text >>],
  id: [<< document.student.id | text >>],
  footer: [<< [document.course, document.title] | select | join(" · ") | text >>],
  code: [<< document.paper_code | text >>],
  planned: << planned | lower >>,
  key: << document.is_key | lower >>,
  codes: (<% for code in codes %><< code >>, <% endfor %>),
)
<% set cover = style.cover and not document.is_key %>
<% block front %>
<% if cover %>
#v(25mm)
<% endif %>
#title-block(
  [<< document.course | text >>],
  [<< document.title | text >>],
  (<% for fact in [document.date, document.time_limit, document.points | points] if fact %>[<< fact | text >>], <% endfor %>),
  << document.is_key | lower >>,
)
<% if not document.is_key %>
<% if cover %>
#v(10mm)
<% endif %>
<< document.instructions | prose >>
<% if document.score_table %>
#v(<< 8 if cover else 0 >>mm)
#score-table((<% for question in document.questions %>([<< question.number >>], [<< question.points | number >>]), <% endfor %>), [<< document.points | number >>])
<% endif %>
<% if document.honour %>
#v(<< 8 if cover else 0 >>mm)
#honour[<< document.honour | prose >>]
<% endif %>
<% endif %>
<% endblock %>
<% set paged = not style.compact and not document.is_key %>
<% for question in questions %>
<% if (cover if loop.first else paged) %>
#pagebreak(weak: true)
<% endif %>
<< question >>
<% endfor %>
<% if document.formula_sheet and not document.is_key %>
<% if paged %>
#pagebreak(weak: true)
<% endif %>
#section[Formula sheet][]
<< document.formula_sheet | blocks >>
<% endif %>
