<% if question.preface %>
#preface[<< question.preface | inline >>]
<% endif %>
#question[<< question.number >>][<< question.title | text >>][<< question.points | points >>]
<< question.statement | blocks(leads_on=tasks and (style.compact or document.is_key)) >>

<% for task in tasks %>
<< task >>
<% endfor %>
