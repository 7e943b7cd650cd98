<% macro lead(box, many) %>[<% if many %>#strong[(<< box.letter >>)]#h(1.5mm);<% endif %><< (box.symbol ~ " =" if box.symbol else "") | math >>]<% endmacro %>
<% macro entry(box, many, width, body) %>
entry(<< width >>mm, << lead(box, many) >>, << body >>, [<< "" if is_key else box.unit | math >>], [<< box | caption(many, width + 16) | inline >>])
<%- endmacro %>
<% macro plain(box, many, width, height) %>
<% if is_key %>
<< entry(box, many, width, "filled(%smm)[%s]" % (width, box.answer | answer)) >>
<% else %>
<< entry(box, many, width, 'frame("%s", %smm, %smm)' % (box.label, width, height)) >>
<% endif %>
<% endmacro %>
<% set task, many = placed.task, placed.task.boxes | length > 1 %>
<% set written %>(<% for box in placed.written if placed.space %>"<< box.label >>", <% endfor %>)<% endset %>
<% if placed.starts_page %>
#pagebreak(weak: true)
<% endif %>
#task[<< task.letters | text >>][<< task.points | points >>][<< placed.wording | blocks >>]
<% if placed.exhibits %>
#v(3mm)
<< placed.exhibits | blocks(leads_on=true) >>
<% endif %>
<% if task.solution %>
#solution[<< task.solution | blocks(leads_on=task.boxes | length < 4) >>]
<% elif placed.space and not placed.options_first %>
#working(<< placed.space | number >>mm, << placed.stretch | number >>, << written >>)
<% endif %>
#answers(<< written >>,
<% for row in placed.rows %>
<% set box = row.boxes[0] %>
<% set letter = "[#strong[(%s)]]" % box.letter if many else "[]" %>
<% if row.shape == "narrow" %>
pair(<% for box in row.boxes %><< plain(box, many, 40, 10) >>, <% endfor %>),
<% elif row.shape == "wide" %>
<< plain(box, many, 118, 14) >>,
<% elif row.shape == "matrix" %>
<% set width = [40 * box.size[1], 118] | min %>
<< entry(box, many, width, 'matrix("%s", %smm, %s, %s, %s)' % (box.label, width, box.size[0], box.size[1], (not style.fillable) | lower)) >>,
<% if style.fillable %>
align(right, small[Type one row to a line, with commas between the entries.]),
<% endif %>
<% elif row.shape == "choice" %>
captioned(<< letter >>, [<< box | caption(many) | inline >>], options(<< row.columns >>,
<% for text in box.options %>
  option("<< box.label >>/<< letters[loop.index0] >>", [<< letters[loop.index0] >>], << (loop.index0 == box.right_option) | lower >>, [<< text | inline >>]),
<% endfor %>
)),
<% elif row.shape == "axes" %>
captioned(<< letter >>, [<< box | caption(many) | inline >>], align(center, located("<< box.label >>", box(<< box.axes | scene >>)))),
<% elif box.answer or box.rubric %>
captioned(<< letter >>, [<< box | caption(many) | inline >>], {
<% if box.answer %>
  filled(100%)[<< box.answer | prose >>]
<% endif %>
<% if box.rubric %>
  rubric(<% for criterion in box.rubric %>([<< criterion.points | points >>], [<< criterion.text | inline >>]), <% endfor %>)
<% endif %>
}),
<% elif box.note %>
small[<< box | caption(many) | inline >>],
<% endif %>
<% endfor %>
)
<% if placed.space and placed.options_first %>
#working(<< placed.space | number >>mm, << placed.stretch | number >>, (), sticky: false)
<% endif %>
