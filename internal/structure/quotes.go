package structure

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

const deepestQuote = 12

var (
	// amends matches the wording of a clause that amends, and announces one that ends in new text.
	amends = regexp.MustCompile(`(?i)(?:^| )(?:è|e['’]|sono|viene|vengono) (?:[^s\s]\S* ){0,2}` +
		`(?:sostituit|inserit|aggiunt|abrogat|soppress|premess|apportat|modificat)[aeio]`)
	wordsOnly = regexp.MustCompile(
		`parol[ae](?: seguenti)? ?:$|parol[ae] .{0,50}seguent[ei] ?:$|period[oi] ?:$`)
	target    = regexp.MustCompile(`articol|comm[ai]|letter|parol|seguent|periodo`)
	announces = regexp.MustCompile(`(?i)(?:(?:sostituit|inserit|aggiunt|premess)[aeio].{0,30} seguent[ei]` +
		`(?: comm[ai]| articol[oi]| letter[ae]| capo| titolo)?|cos[iì]'? sostituit[aeio]) ?:$`)
)

// numbering is the latest number seen of each kind.
type numbering struct{ article, comma, letter, item string }

func (n *numbering) of(kind act.Kind) *string {
	switch kind {
	case act.Comma:
		return &n.comma
	case act.Letter:
		return &n.letter
	case act.Item:
		return &n.item
	default:
		return &n.article
	}
}

// A quotation is one that is still open.
type quotation struct {
	mark     string // empty if it has none
	line, at int
	// block says that it stands where new text does, and so may span lines; newText that it surely is.
	block, newText bool
	tagged         bool // by mark-up, which also says where it ends
	host           numbering
	// resume is the first line that looks like the host's, in case the closing mark never comes.
	resume int
}

// A cut takes a mark out of a line, and puts a Quote or an Unquote there, or nothing.
type cut struct {
	at, size int
	hint     layout.Hint
}

// A quoter pairs the quotation marks of a text.
type quoter struct {
	*Class
	lines  []line
	open   []quotation
	cuts   [][]cut // of each line, and of the end
	seen   numbering
	tagged bool // the act's own articles have the Unit hint
	// afterNewText is the line after the one in which a new text last ended.
	afterNewText int
}

// nestQuotes puts each quoted new text between a Quote and an Unquote line, in place of its marks.
func (c *Class) nestQuotes(lines []line) []line {
	q := quoter{Class: c, lines: lines, cuts: make([][]cut, len(lines)+1)}
	prev := ""
	for i, l := range lines {
		switch {
		case l.isBoundary():
			q.abandon(0, i)
			q.tagged = l.Hint == layout.Unit || q.tagged && l.Hint == layout.Break
		case l.Hint == layout.Quote && len(q.open) < deepestQuote && !q.justOpened(i) && !opensQuote(lines[i+1:]):
			q.open = append(q.open, quotation{line: i, block: true, newText: true, tagged: true, host: q.seen})
		case l.Hint == layout.Unquote && len(q.open) > 0 && q.top().tagged:
			q.close(i, 0, 0)
		}
		if l.Hint != layout.Note && l.Hint != layout.Row && l.Text != "" {
			q.follow(i, prev)
			q.scan(i, prev)
			prev = l.Text
		}
	}
	q.abandon(0, len(lines))
	return q.apply()
}

func opensQuote(ahead []line) bool {
	return len(ahead) > 0 && strings.IndexAny(ahead[0].Text, `«“"`) == 0
}

func (q *quoter) top() *quotation { return &q.open[len(q.open)-1] }

func (q *quoter) justOpened(i int) bool { return len(q.open) > 0 && q.top().line == i-1 }

// follow keeps up with the numbering, which shows where a quotation without its marks starts and ends.
func (q *quoter) follow(i int, prev string) {
	text := q.lines[i].Text
	l := q.label(text)
	if l.kind == "" || q.lines[i].isBoundary() {
		if l.kind == q.Unit {
			q.seen = numbering{article: l.number}
		}
		if len(q.open) > 0 && q.closingAt(text) == 0 {
			q.abandon(0, i)
		}
		return
	}
	if len(q.open) > 0 && !q.top().tagged {
		top := q.top()
		switch {
		case l.kind == q.Unit && !q.tagged && follows(q.open[0].host.article, l.number) &&
			!follows(q.seen.article, l.number) && !q.justOpened(i) && q.seen.article != "?":
			q.abandon(0, i)
		case l.isProvision() && top.resume == 0 && follows(*top.host.of(l.kind), l.number) &&
			amends.MatchString(text) && target.MatchString(text):
			if top.resume = i; top.mark == "" {
				q.abandon(len(q.open)-1, i)
			}
		}
	}
	own := l.kind == q.Unit && !q.tagged && follows(q.seen.article, l.number)
	if len(q.open) == 0 && !own && strings.HasSuffix(prev, ":") &&
		announces.MatchString(prev[max(0, len(prev)-90):]) &&
		(l.isHead() || !amends.MatchString(text)) {
		q.open = append(q.open, quotation{line: i, block: true, newText: true, host: q.seen})
		q.seen = numbering{}
	}
	q.see(l)
}

func (q *quoter) see(l label) {
	switch {
	case l.kind == q.Unit:
		q.seen = numbering{article: l.number}
	case l.isProvision():
		*q.seen.of(l.kind) = l.number
	case l.kind != "" && len(q.open) > 0 && q.seen.article == "":
		q.seen.article = "?" // a quoted division may start with any article
	}
}

var openers = map[string]string{"»": "«", "”": "“", ">>": "<<", `"`: `"`}

// nextMark returns the first quotation mark in s, and where it is.
func nextMark(s string) (at int, mark string) {
	for i := range len(s) {
		if b := s[i]; b == '"' || b == 0xc2 || b == 0xe2 || b == '<' || b == '>' {
			for _, mark := range [...]string{`"`, "«", "»", "“", "”", "<<", ">>"} {
				if strings.HasPrefix(s[i:], mark) {
					return i, mark
				}
			}
		}
	}
	return len(s), ""
}

func (q *quoter) scan(i int, prev string) {
	text := q.lines[i].Text
	for at := 0; ; {
		skipped, mark := nextMark(text[at:])
		if at += skipped; mark == "" {
			break
		}
		before, after := text[:at], text[at+len(mark):]
		switch opener, closes := openers[mark]; {
		case closes && (mark != `"` || q.straightCloses(before, after)):
			q.closeWith(opener, i, at, len(mark))
		case at == 0 && q.reopens(mark, prev, after):
			q.cuts[i] = append(q.cuts[i], cut{0, len(mark), layout.Plain})
			q.see(q.label(after))
		case len(q.open) < deepestQuote:
			q.push(mark, i, prev, before, after)
		}
		at += len(mark)
	}
	for len(q.open) > 0 && !q.top().block {
		q.open = q.open[:len(q.open)-1]
	}
}

func (q *quoter) push(mark string, i int, prev, before, after string) {
	lead := strings.TrimRight(before, " ")
	block := lead == "" || endsWithAny(lead, ":") || strings.HasSuffix(lead, "seguente") ||
		strings.HasSuffix(lead, "seguenti")
	after = strings.TrimLeft(after, " ")
	l := q.label(after)
	// Words to be found or replaced may look like a label: le parole «Art. 5».
	recent := lead[max(0, len(lead)-10):]
	at, next := nextMark(l.rest[:min(len(l.rest), 4)])
	newText := block && l.kind != "" && !strings.Contains(recent, "parol") && (at > 0 ||
		openers[next] != mark ||
		mark == `"` && startsWithLetter(l.rest[1:]))
	if lead == "" && strings.HasSuffix(prev, ":") {
		recent = prev[max(0, len(prev)-90):]
		if at := strings.LastIndex(recent, "»"); wordsOnly.MatchString(recent[max(0, at):]) || at >= 0 &&
			strings.Contains(prev, "parol") {
			newText = false
		} else {
			newText = newText || announces.MatchString(recent)
		}
	}
	if lead == "" && i > 0 && i == q.afterNewText {
		newText = true // each comma in marks of its own
	}
	q.open = append(q.open, quotation{
		mark: mark, line: i, at: len(before), block: block, newText: newText, host: q.seen,
	})
	if newText {
		q.seen = numbering{}
		q.see(l)
	}
}

// straightCloses tells the two uses of a straight mark by what is round it.
func (q *quoter) straightCloses(before, after string) bool {
	isOpen := slices.ContainsFunc(q.open, func(o quotation) bool { return o.mark == `"` })
	wordAfter := startsWith(after, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	switch {
	case strings.Trim(after, ".;, ") == "":
		return len(q.open) > 0 || after != ""
	case before == "", strings.HasSuffix(before, ": "):
		return false
	case endsWithAny(before, " (':") && wordAfter:
		return false
	}
	return isOpen
}

// reopens reports whether a mark at the start of a line only repeats that of the open quotation.
func (q *quoter) reopens(mark, prev, after string) bool {
	if len(q.open) == 0 || q.top().mark != mark || announces.MatchString(prev[max(0, len(prev)-90):]) {
		return false
	}
	at, next := nextMark(after)
	return next == "" || openers[next] != mark || strings.Trim(after[at+len(next):], ".;, ") == "" ||
		next == `"` && endsWithAny(after[:at], " ")
}

func (q *quoter) closeWith(opener string, i, at, size int) {
	for depth, o := range slices.Backward(q.open) {
		if o.mark == opener {
			q.abandon(depth+1, -1)
			q.close(i, at, size)
			return
		}
	}
	// Typists open with one sort of mark and close with another.
	if len(q.open) > 0 && q.top().mark == "" && i+1 < len(q.lines) {
		if next := q.label(q.lines[i+1].Text); next.isProvision() &&
			follows(*q.seen.of(next.kind), next.number) &&
			!amends.MatchString(next.rest) {
			return
		}
	}
	if len(q.open) > 0 && (!q.top().block || strings.Trim(q.lines[i].Text[at+size:], ".;, ") == "") {
		q.close(i, at, size)
	}
}

func (q *quoter) close(i, at, size int) {
	o := *q.top()
	q.open, q.seen = q.open[:len(q.open)-1], o.host
	if o.newText && size > 0 && strings.Trim(q.lines[i].Text[at+size:], ".;, ") == "" {
		q.afterNewText = i + 1
	}
	if o.newText || o.line != i {
		q.cuts[o.line] = append(q.cuts[o.line], cut{o.at, len(o.mark), layout.Quote})
		q.cuts[i] = append(q.cuts[i], cut{at, size, layout.Unquote})
	}
}

// abandon ends, before a line, the quotations beyond a depth. Those that are not plainly new text, and
// all if there is no such line, keep their mark as text.
func (q *quoter) abandon(depth, before int) {
	for len(q.open) > depth {
		o := q.top()
		introduced := o.at == 0 && o.line > 0 && endsWithAny(q.lines[o.line-1].Text, ":")
		if before >= 0 && (o.newText || introduced) {
			q.close(cmp.Or(o.resume, before), 0, 0)
		} else {
			q.open = q.open[:len(q.open)-1]
		}
	}
}

func (q *quoter) apply() []line {
	out := make([]line, 0, len(q.lines))
	for i, l := range append(q.lines, line{}) {
		if l.Hint == layout.Quote || l.Hint == layout.Unquote {
			l.Hint = layout.Plain
		}
		// At one place, what ends comes before what starts, and a mark goes last.
		slices.SortStableFunc(q.cuts[i], func(a, b cut) int {
			if a.at != b.at {
				return a.at - b.at
			}
			return 2*(a.size-b.size) + int(b.hint) - int(a.hint)
		})
		text, done := l.Text, 0
		for _, c := range q.cuts[i] {
			if l.Text = strings.TrimSpace(text[min(done, c.at):c.at]); l.Text != "" {
				out = append(out, l)
				l = line{}
			}
			if done = c.at + c.size; c.hint != layout.Plain {
				out = append(out, line{Line: layout.Line{Hint: c.hint}})
				l.tail = c.hint == layout.Unquote && c.size > 0
			}
		}
		l.Text = strings.TrimSpace(text[done:])
		if l.Text != "" || l.isBoundary() || l.notes != nil || l.marked != nil {
			out = append(out, l)
		}
	}
	return out
}
