package amend

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/italian"
)

// A part is one level of a citation, with its values: "commi 2 e 3", "primo e ultimo periodo".
type part struct {
	steps  []act.Step
	plural bool
}

func (p part) kind() act.Kind { return p.steps[0].Kind }

// unmapped is the kind of a part that no act's tree has.
const unmapped act.Kind = "unmapped"

var partWords = []meaning{
	"allegato", "libro", "parte", "titolo", "capo", "sezione", "articolo", "comma", "lettera", "numero",
	"periodo", "rubrica", "alinea", "capoverso", "unmapped",
}

// part reads a level at i, with its ordinals before it or its numbers after it.
func (ts tokens) part(i int) (p part, end int) {
	positions, j := ts.ordinals(i)
	word, end := ts.match(j, partWords...)
	if end == j {
		return part{}, i
	}
	kind, spelt := act.Kind(word), ts.at(j).text
	p.plural = strings.HasSuffix(spelt, "i") || spelt == "lettere" || spelt == "artt" || spelt == "nn"
	switch {
	case positions != nil:
		p.steps = positioned(kind, positions)
	case word == "capoverso":
		return ts.quotedPart(end)
	case spelt == "denominazione" && !ts.has(ts.past(end, "of"), partWords...): // of a body, not of a capo
	case kind == act.Heading, kind == act.Intro:
		p.steps = []act.Step{{Kind: kind}}
	default:
		p.steps, end = ts.values(end, kind, p.plural)
	}
	switch {
	case p.steps != nil:
	case kind == act.Title && !ts.has(end, "and"): // of the act, or of the division that follows
		p.steps = []act.Step{{Kind: act.Heading}}
	case kind == act.Annex, kind == unmapped:
		p.steps = []act.Step{{Kind: kind}}
	default:
		return part{}, i
	}
	if kind == unmapped && ts.at(end).quote != nil {
		end++
	}
	return p, end
}

// indented is the kind of "primo capoverso", until it is known what that is part of.
const indented act.Kind = "capoverso"

func positioned(kind act.Kind, positions []int) (steps []act.Step) {
	for _, position := range positions {
		s := act.Step{Kind: kind, Position: position}
		if kind == act.Intro || kind == act.Part {
			s.Kind = unmapped // "secondo alinea" is a dash of a list, and "seconda parte" some of a comma
		}
		steps = append(steps, s)
	}
	return steps
}

// quotedPart reads what follows "capoverso" where that is new text which the target itself quotes:
// "capoverso «Art. 3-ter»", "capoverso 2-bis". Its steps follow one another.
func (ts tokens) quotedPart(i int) (part, int) {
	p, inner, start := part{steps: []act.Step{{Kind: act.Quote}}}, ts, i
	if q := ts.at(i).quote; q != nil {
		inner, start = lex(q.text), 0
	}
	named, end := inner.part(start)
	for _, kind := range []act.Kind{act.Item, act.Comma, act.Letter} {
		if steps, next := inner.values(start, kind, false); end == start && steps != nil &&
			(kind != act.Item || inner.is(next-1, ")") && inner.at(start).isNumber()) {
			named, end = part{steps: steps}, next
		}
	}
	if p.steps = append(p.steps, named.steps...); ts.at(i).quote != nil {
		end = i + 1
	}
	return p, end
}

// ordinal reads "terzo", "3°", the III of "III comma" or "penultimo".
func (ts tokens) ordinal(i int) (position, end int) {
	text := ts.at(i).text
	marked := ts.is(i+1, "°", "º", "o", "^", "ª") && !ts.at(i+1).isSpaced()
	if n, err := strconv.Atoi(text); err == nil && marked {
		return n, i + 2
	}
	if n, ok := italian.Ordinal(text); ok {
		return n, i + 1
	}
	if ts.at(i).isCapital() && romanWord.MatchString(text) && ts.is(i+1, "comma") {
		n, _ := strconv.Atoi(act.Number(act.Book, text)) // a Roman numeral
		return n, i + 1
	}
	fromEnd := []string{"ultim", "penultim", "terzultim", "quartultim"}
	if back := slices.Index(fromEnd, strings.TrimRight(text, "aeio")); back >= 0 {
		return -1 - back, i + 1
	}
	return 0, i
}

// ordinals reads "primo, secondo e quinto", "primo e il secondo", or "ultimi due".
func (ts tokens) ordinals(i int) (positions []int, end int) {
	n, counted := italian.Cardinal(ts.at(i + 1).text)
	if counted && n <= 10 && ts.is(i, "primi", "prime", "ultimi", "ultime") {
		for k := range n {
			if positions = append(positions, k+1); ts.at(i).text[0] == 'u' {
				positions[k] = k - n
			}
		}
		return positions, i + 2
	}
	for end = i; ; {
		j := end
		if positions != nil {
			j = ts.past(ts.separator(end), "the", "at")
		}
		position, next := ts.ordinal(j)
		if next == j {
			return positions, end
		}
		positions, end = append(positions, position), next
	}
}

// separator passes over a comma, an "e", or both.
func (ts tokens) separator(i int) int {
	if i = ts.skip(i, ","); ts.is(i+1, ")") { // the letter e)
		return i
	}
	return ts.past(i, "and")
}

// values reads one number or range and, of a plural, those that follow: "2, da 4 a 7 e 9".
func (ts tokens) values(i int, kind act.Kind, plural bool) (steps []act.Step, end int) {
	for end = i; ; {
		j := end
		if steps != nil {
			if j = ts.separator(end); j == end || !plural {
				return steps, end
			}
		}
		more, next := ts.valueOrRange(j, kind)
		if plural && len(more) == 1 && ts.is(next, "-") && ts.at(next+1).isNumber() { // "artt. 3-5"
			last, after := ts.value(next+1, kind)
			more[0].Through, next = last.Number, after
		}
		// In "commi 1 e 2, 7, comma 3" the 7 is an article.
		if more == nil || steps != nil && kind == act.Comma && ts.is(next, ",") && ts.has(next+1, "comma") {
			return steps, end
		}
		steps, end = append(steps, more...), next
	}
}

func (ts tokens) valueOrRange(i int, kind act.Kind) ([]act.Step, int) {
	j := ts.past(i, "from")
	first, end := ts.value(j, kind)
	if end == j {
		return nil, i
	}
	if j == i {
		return []act.Step{first}, end
	}
	k := ts.past(end, "to")
	last, next := ts.value(ts.past(k, partWords...), kind)
	switch {
	case k == end || last == act.Step{}:
		return nil, i
	case first.Number != "":
		first.Through = last.Number
		return []act.Step{first}, ts.past(next, "inclusive")
	}
	var steps []act.Step
	for ; first.Position <= last.Position; first.Position++ {
		steps = append(steps, first)
	}
	return steps, next
}

var (
	suffixWord = regexp.MustCompile(`^` + act.Suffix + `$`)
	romanWord  = regexp.MustCompile(`^[ivxlc]+$`)
)

// value reads "16", "16-bis.1", "a-bis)", "II" or "secondo".
func (ts tokens) value(i int, kind act.Kind) (act.Step, int) {
	t := ts.at(i)
	if position, end := ts.ordinal(i); end > i && !ts.has(end, "comma", "periodo", "capoverso") {
		if kind.Rank() > 0 && kind.Rank() <= act.Article.Rank() && position > 0 {
			return act.Step{Kind: kind, Number: strconv.Itoa(position)}, end
		}
		return act.Step{Kind: kind, Position: position}, end
	} else if end > i {
		return act.Step{}, i
	}
	if t.text == "unico" && kind == act.Article {
		return act.Step{Kind: kind}, i + 1
	}
	end := ts.suffixes(i + 1)
	isWord := t.text != "" && t.text[0] >= 'a' && t.text[0] <= 'z'
	switch closed := ts.is(end, ")"); {
	case kind == act.Letter && isWord && (closed && len(t.text) <= 4 || len(t.text) == 1 && !ts.has(i, "and")):
	case kind == act.Letter && isWord && t.text == "e" && ts.has(i-1, "lettera"):
	case kind != act.Letter && t.isNumber() && italian.Month(ts.at(end).text) == 0:
	case kind == act.Article && ts.has(i, "act"): // "art. 15, L. 241/1990"
		return act.Step{}, i
	case kind.Rank() < act.Comma.Rank() && t.isCapital() && (len(t.text) == 1 || romanWord.MatchString(t.text)):
	case kind == act.Item && closed && romanWord.MatchString(t.text):
	default:
		return act.Step{}, i
	}
	s := act.Step{Kind: kind, Number: act.Number(kind, ts[i:end].source(0))}
	if kind == act.Sentence {
		s.Position, _ = strconv.Atoi(s.Number) // any other is not found
		s.Number = ""
	}
	if kind.Rank() > act.Article.Rank() {
		end = ts.skip(end, ")")
	}
	return s, end
}

// suffixes passes over the "-bis" and ".1" of a number.
func (ts tokens) suffixes(i int) int {
	for {
		glued := !ts.at(i).isSpaced() && !ts.at(i+1).isSpaced()
		switch j := ts.skip(i, "-"); {
		case suffixWord.MatchString(ts.at(j).text):
			i = j + 1
		case glued && ts.at(i+1).isNumber() &&
			(ts.is(i, ".", "/") || ts.is(i, "-") && suffixWord.MatchString(ts.at(i-1).text)):
			i += 2
		case ts.is(i, ")") && ts.is(i+1, "-") && suffixWord.MatchString(ts.at(i+2).text): // "a)-bis"
			i += 3
		default:
			return i
		}
	}
}
