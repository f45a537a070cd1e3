/** The settings of mm, and the few macros that it lacks. They work on a terminal too, and use only the standard fonts. */
export const PREAMBLE = String.raw`.ie t \{\
.  PGFORM 6i "" 1.2i 1
.  special S ZD
.  ds HF HB HB HB BI I I I
.  ds HP 16 13 11 11 11 11 11
.  ds sup \v'-.35m'\s-3
.  ds /sup \s+3\v'.35m'
.  ds sub \v'.2m'\s-3
.  ds /sub \s+3\v'-.2m'
.  als note sup
.  als /note /sup
.  defcolor grey rgb 0.42 0.42 0.42
.  ds grey \m[grey]
.  ds wrapped \m[grey]\[->]\m[]\|
.\}
.el \{\
.  PGFORM 78n "" 0 1
.  ds HF B B B B I I I
.  ds sup ^
.  ds /sup
.  ds sub _
.  ds /sub
.  ds note [
.  ds /note ]
.  ds grey \m[default]
.  ds wrapped >\ \&
.  ftr CR R
.  ftr CB B
.  ftr CI I
.  ftr CBI BI
.  ftr HR R
.  ftr HB B
.\}
.ss 12 0
.SA 0
.FD 2
.nr Fs 0
.nr Hb 7
.nr Hs 2
.nr Hps 2
.nr Hps1 1v
.nr Hps2 1.5v
.nr H1dot 0
.PH ""
.ds running-title
.ds running-chapter
.de TextSize
.if t .S 11 13.5
..
.TextSize
.de TP
'sp 3
.if \\n[%]>1 .tl '\s-2\*[grey]\\*[running-title]''\\*[running-chapter]\m[]\s+2'
'sp |1.1i
..
.\" The argument is the number of lines to keep on one page, with room for a caption.
.de Code
.SP .5
.in +2n
.nf
.ft CR
.if t .ps 8.5
.if t .vs 10.5
.ne \\$1+3
..
.de EndCode
.br
.ft R
.TextSize
.fi
.in -2n
.SP .6
..
.\" The arguments are the size of the type, and the ens that a terminal needs for the table.
.de Table
.SP .5
.ie t \{\
.  ps \\$1
.  vs \\$1+3
.\}
.el .ll \\$2n
..
.de EndTable
.if n .ll 78n
.TextSize
.SP .8
..
.de Centre
.SP .5
.if t .ps 10
.ad c
..
.de EndCentre
.br
.TextSize
.ad l
.na
..
.de Note
.br
.in +5n
.if t .ps 9
.if t .vs 11
.ti -5n
\Z'\\$1'\h'5n'\c
..
.de EndNote
.br
.TextSize
.in -5n
..
.de Rule
.SP .3
.nf
\*[grey]\v'-.3m'\l'\\n[.l]u-\\n[.i]u'\v'.3m'\m[]
.fi
..
.de EndRule
.br
.Rule
..
.de NewPage
.br
.if \\n[nl]>1.4i .SK
..
.\" mm keeps a footnote that does not fit for the next page, and loses it if there is none.
.de EndText
.br
.if d ft*next-div \{\
.  SK
\&
.  br
.\}
..
.de TitlePage
\&
.sp 1.5i
.if '\\*[.T]'pdf' \{\
.  pdfpagename title
.  nr title-page 1
.\}
..
.de PageNumbers
.PF "''\s-2\\\\\\\\nP\s+2''"
..
.\" mm sets the contents last. In a PDF they then move to just after the title page.
.de Contents
.br
.if r title-page .pdfswitchtopage after title
.ds running-chapter
.TC 1 1
..
.de TY
.ft HB
.if t .ps 16
Contents
.br
.ft R
.TextSize
.SP
..
.de Bookmark
.if '\\*[.T]'pdf' .pdfbookmark \\$1 \\$2
..
.de DeclareTerms
.nr term 0 1
.while \\n+[term]<=\\$1 \{\
.  ds pages-\\n[term]
.  nr page-\\n[term] 0
.\}
..
.\" Adds this page to a term of the index. The arguments are the term's number and a font.
.de Term
.if !\\n[page-\\$1]=\\n[P] .as pages-\\$1 , \f[\\$2]\\n[P]\f[P]
.nr page-\\$1 \\n[P]
..`;
