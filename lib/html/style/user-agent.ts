/** The defaults of HTML, 15.3, as browsers print them. */
export const USER_AGENT_CSS = `
html, body, address, article, aside, blockquote, center, dd, details, dialog[open], dir, div, dl, dt, fieldset,
figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, p,
pre, search, section, summary, ul, xmp, optgroup, option { display: block }
area, audio, base, datalist, dialog:not([open]), head, link, meta, noembed, noframes, param, rp, script, source, style,
template, title, track, [hidden] { display: none }
input[type=hidden i] { display: none !important }
slot { display: contents }
body { margin: 8px }
p, dl, blockquote, figure, pre, xmp, listing, ul, ol, menu, dir { margin-block: 1em }
blockquote, figure { margin-inline: 40px }
dd { margin-inline-start: 40px }
center { text-align: -webkit-center }
h1, h2, h3, h4, h5, h6 { font-weight: bold; break-after: avoid }
h1 { font-size: 2em; margin-block: .67em; bookmark-level: 1 }
h2 { font-size: 1.5em; margin-block: .83em; bookmark-level: 2 }
h3 { font-size: 1.17em; margin-block: 1em; bookmark-level: 3 }
h4 { margin-block: 1.33em; bookmark-level: 4 }
h5 { font-size: .83em; margin-block: 1.67em; bookmark-level: 5 }
h6 { font-size: .67em; margin-block: 2.33em; bookmark-level: 6 }
hr { color: gray; border: 1px inset; margin: .5em auto; overflow: hidden }
ul, ol, menu, dir { padding-inline-start: 40px }
li { display: list-item }
ol { list-style-type: decimal }
ul, menu, dir { list-style-type: disc }
:is(ul, ol) ul { list-style-type: circle }
:is(ul, ol) :is(ul, ol) ul { list-style-type: square }
:is(ul, ol, dl) ul, :is(ul, ol, dl) ol, :is(ul, ol, dl) dl { margin-block: 0 }
details > summary:first-of-type { display: list-item; list-style: disclosure-closed inside; counter-increment: list-item 0 }
details[open] > summary:first-of-type { list-style-type: disclosure-open }
address, cite, dfn, em, i, var { font-style: italic }
b, strong { font-weight: bolder }
code, kbd, samp, tt, pre, xmp, listing { font-family: monospace }
pre, xmp, listing { white-space: pre }
nobr { white-space: nowrap }
big { font-size: larger }
small, sub, sup { font-size: smaller }
sub { vertical-align: sub }
sup { vertical-align: super }
rt { font-size: 50%; vertical-align: super }
u, ins { text-decoration: underline }
s, strike, del { text-decoration: line-through }
abbr[title] { text-decoration: underline dotted }
mark { background: yellow; color: black }
a[href] { color: #00e; text-decoration: underline }
q::before { content: open-quote }
q::after { content: close-quote }
[dir=ltr i] { direction: ltr; unicode-bidi: isolate }
[dir=rtl i] { direction: rtl; unicode-bidi: isolate }
bdi, [dir=auto i] { unicode-bidi: plaintext }
bdo[dir] { unicode-bidi: isolate-override }
iframe { border: 2px inset }
svg { overflow: hidden }
table { display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; border-color: gray; text-indent: 0 }
caption { display: table-caption; text-align: center }
colgroup { display: table-column-group }
col { display: table-column }
thead { display: table-header-group }
tbody { display: table-row-group }
tfoot { display: table-footer-group }
thead, tbody, tfoot { vertical-align: middle; border-color: inherit }
tr { display: table-row; vertical-align: inherit; border-color: inherit }
td, th { display: table-cell; vertical-align: inherit; padding: 1px }
th { font-weight: bold; text-align: -platen-center }
fieldset { margin-inline: 2px; border: 2px groove #efefef; padding: .35em .75em .625em; min-width: min-content }
legend { padding-inline: 2px }
input, textarea, select, button {
  display: inline-block; font: 13.333px sans-serif; color: black; letter-spacing: normal; word-spacing: normal;
  text-transform: none; text-indent: 0; text-align: start; background-color: white; border: 1px solid #767676;
  border-radius: 2px
}
input { padding: 2px 3px; white-space: pre; overflow: clip }
textarea { padding: 2px; font-family: monospace; white-space: pre-wrap; overflow-wrap: break-word; overflow: hidden }
select { box-sizing: border-box; white-space: pre; overflow: clip }
option { padding: 0 2px 1px }
button, input:is([type=button i], [type=submit i], [type=reset i]) {
  box-sizing: border-box; padding: 2px 7px; text-align: center; background-color: #efefef
}
input:is([type=checkbox i], [type=radio i]) { box-sizing: border-box; margin: 3px 3px 3px 4px; padding: 0; border: 0; background: none }
input[type=radio i] { margin: 3px 3px 0 5px }
input:is([type=range i], [type=image i]) { border: 0; padding: 0; background: none }
input::placeholder, textarea::placeholder { color: #757575 }
progress, meter { display: inline-block; width: 10em; height: 1em; vertical-align: -.2em }
meter { width: 5em }
`;

/** For documents without a doctype (HTML, 15.3.8 and 15.3.9). */
export const QUIRKS_CSS = `
table { font-weight: initial; font-style: initial; font-variant: initial; font-size: initial; line-height: initial; white-space: initial; text-align: initial }
form { margin-bottom: 1em }
input, textarea { box-sizing: border-box }
`;
