package cite

import (
	"slices"
	"strconv"
	"strings"
)

// The levels of a provision.
const (
	articleLevel = iota
	commaLevel
	letterLevel
	numberLevel
)

// A path names a provision, level by level: "art2", "com3bis", "leta", "num1".
type path [numberLevel + 1]string

func (p path) String() string {
	if p[articleLevel] == "" {
		return "" // a comma of an act with a single article, or of no known one
	}
	return "~" + strings.Join(strings.Fields(strings.Join(p[:], " ")), "-")
}

// deepest returns the level of the last part of p.
func (p path) deepest() (level int) {
	for level = numberLevel; level > articleLevel && p[level] == ""; {
		level--
	}
	return level
}

// A part is a word that announces a level.
type part struct {
	level  int
	prefix string
	plural bool
}

var parts = map[role]part{
	articleWord: {articleLevel, "art", false}, commaWord: {commaLevel, "com", false},
	paragraphWord: {commaLevel, "par", false}, letterWord: {letterLevel, "let", false},
	numberWord: {numberLevel, "num", false},
}

const (
	partWords = articleWord | commaWord | paragraphWord | letterWord | numberWord
	// maxProvisions bounds one list, and with it how far the parser looks ahead.
	maxProvisions = 100
)

// A provisionList is a list of provisions being read.
type provisionList struct {
	paths []path
	open  []part // the levels that a further value could belong to, outermost first
}

// provisions reads "artt. 1, commi 2 e 3, e 5" or "lettera b) del comma 2 dell'art. 17".
// The list may have been started already.
func (p *parser) provisions(i int, l *provisionList) int {
	end := i
	for range maxProvisions {
		j := end
		if end > i || l.open != nil {
			j = p.separator(p.skip(j, "("))
		}
		next := p.namedPart(j, l)
		if next == j && l.paths != nil {
			after := p.pastAll(j, ofWord|sameWord, "")
			if next = p.namedPart(p.skip(after, "all"), l); next <= after+1 {
				next = p.aside(j)
			}
		}
		if next == j && j > end && l.open != nil {
			next = p.furtherValue(j, j-end > 1, l)
		}
		if next == j || len(l.paths) > maxProvisions {
			break
		}
		end = next
	}
	return end
}

// aside passes over "secondo periodo", "ultimo comma" and "e seguenti".
func (p *parser) aside(i int) int {
	j := p.past(i, ordinalWord)
	if next := p.past(j, asideWord); next > j {
		if p.is(next, "c") {
			return next // of "c.c.", not of "comma"
		}
		return p.past(next, commaWord|asideWord)
	}
	if last := p.past(p.separator(j), ordinalWord); j > i && last > j+1 && p.past(last, asideWord) > last {
		return p.past(last, asideWord) // "primo e secondo periodo"
	}
	return i
}

// namedPart reads a level with its first value: "comma 2", "commi da 2 a 4", "primo e terzo comma".
func (p *parser) namedPart(i int, l *provisionList) int {
	ordinals, j := p.ordinals(i)
	k, afterWord := p.keyword(j, partWords)
	pt, known := parts[k.role]
	// A lone "c." or "n." is a level only inside a citation.
	if !known || l.paths == nil && (k.role == numberWord || p.is(j, "c")) {
		return i
	}
	pt.plural = k.value == "plural"
	values, next := ordinals, afterWord
	if ordinals == nil {
		values, next = p.values(afterWord, pt.level)
	} else if pt.level != commaLevel || p.is(j, "c") && p.at(afterWord).kind == word {
		return i
	}
	if values == nil {
		return i
	}
	l.add(pt, values)
	return next
}

// ordinals reads the "primo e secondo" or "2°" that may come before the word "comma".
func (p *parser) ordinals(i int) (values []string, next int) {
	next = i
	for j := i; len(values) < 6; j = p.separator(next) {
		if k, after := p.keyword(j, ordinalWord); after > j {
			values, next = append(values, k.value), after
		} else if t := p.at(j); t.kind == number && hasOrdinalMark(p.source[t.end:]) {
			values, next = append(values, p.text(j)), j+1
		} else {
			break
		}
	}
	return values, next
}

func hasOrdinalMark(s string) bool {
	return strings.HasPrefix(s, "°") || strings.HasPrefix(s, "º") || strings.HasPrefix(s, "^")
}

// furtherValue reads a value that has no word of its own. It belongs to the innermost level that
// was announced in the plural, unless the punctuation or what follows shows that it is an article.
func (p *parser) furtherValue(i int, strongBreak bool, l *provisionList) int {
	isLetter := p.at(i).kind == word && (p.is(i+1, ")") || p.past(i, ordinalWord) == i && !p.is(i, "da"))
	pt, found := l.open[len(l.open)-1], false
	for _, open := range slices.Backward(l.open) {
		if (open.level == letterLevel) == isLetter && (!found || open.plural && !pt.plural) {
			pt, found = open, true
		}
	}
	values, next := p.values(i, pt.level)
	if values == nil || pt.level == letterLevel && !p.is(next-1, ")") {
		return i
	}
	if outer := l.open[0]; outer.level == articleLevel && pt.level != letterLevel && p.at(i).kind == number {
		j := p.skip(next, ",")
		_, afterOrdinals := p.ordinals(j)
		if strongBreak && outer.plural || p.past(afterOrdinals, commaWord) > afterOrdinals && !p.is(j, "c") {
			pt = outer
		}
	}
	l.add(pt, values)
	return next
}

// values reads one value or a range of them.
func (p *parser) values(i, level int) ([]string, int) {
	j := p.skip(p.skip(i, "da"), "dal")
	first, next := p.value(j, level)
	if next == j {
		return nil, i
	}
	isRange := j > i && (p.is(next, "a") || p.is(next, "ad") || p.is(next, "al")) || p.is(next, "-")
	last, end := p.value(next+1, level)
	if !isRange || end == next+1 {
		return []string{first}, next
	}
	return span(first, last), end
}

// span lists a short range in full, and a long or irregular one by its ends.
func span(first, last string) []string {
	const longest = 30
	from, fromErr := strconv.Atoi(first)
	to, toErr := strconv.Atoi(last)
	text := strconv.Itoa
	if len(first) == 1 && len(last) == 1 && fromErr != nil && toErr != nil {
		from, to, fromErr, toErr = int(first[0]), int(last[0]), nil, nil
		text = func(c int) string { return string(rune(c)) }
	}
	switch {
	case fromErr != nil || toErr != nil || to-from > longest:
		return []string{first, last}
	case to <= from:
		return []string{first}
	}
	var values []string
	for n := from; n <= to; n++ {
		values = append(values, text(n))
	}
	return values
}

// value reads "16", "16-bis", "primo" or, for a letter, "a)" or "a-bis)".
func (p *parser) value(i, level int) (string, int) {
	t, next := p.at(i), i+1
	var value string
	switch k, after := p.keyword(i, ordinalWord); {
	case level == letterLevel:
		if value = p.text(i); t.kind != word || len(value) > 2 || len(value) == 2 && !p.is(next, ")") {
			return "", i
		}
	case t.kind == number && t.value > 0 && t.value < 10000:
		// Not the start of a date, nor the number of an act.
		if _, end := p.date(i); end > i || p.is(next, "/") {
			return "", i
		}
		value = strconv.Itoa(t.value)
	case after > i && level == commaLevel && (t.capitals || t.to-t.from > 3):
		value, next = k.value, after
	case p.is(i, "unico") && level == articleLevel:
		value = "1"
	default:
		return "", i
	}
	j := p.skip(next, "-")
	if suffix, after := p.keyword(j, suffixWord); after > j {
		value, next = value+suffix.value, after
		if p.at(next-1).dotted && p.at(next).glued && p.at(next).kind == number {
			value, next = value+"."+p.text(next), next+1
		}
	}
	if level >= letterLevel {
		next = p.skip(next, ")")
	}
	return value, next
}

// add enters values at a level: above the provisions that lack it, below the latest, or beside it.
func (l *provisionList) add(pt part, values []string) {
	l.open = append(slices.DeleteFunc(l.open, func(o part) bool { return o.level >= pt.level }), pt)
	var base path
	if last := len(l.paths) - 1; last >= 0 {
		switch base = l.paths[last]; {
		case slices.Max(base[:pt.level+1]) == "":
			for n := last; n >= 0 && slices.Max(l.paths[n][:pt.level+1]) == ""; n-- {
				l.paths[n][pt.level] = pt.prefix + values[0]
			}
			values = values[1:]
		case base.deepest() < pt.level:
			l.paths = l.paths[:last]
		}
		clear(base[pt.level:])
	}
	for _, v := range values {
		base[pt.level] = pt.prefix + v
		l.paths = append(l.paths, base)
	}
}
