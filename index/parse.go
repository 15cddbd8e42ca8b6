package index

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// The limits of a query. The longest titles that people paste fit in them.
const (
	maxQueryLength = 1000 // characters
	maxQueryWords  = 150
)

// parse reads a query's text. The grammar has no wrong sentence:
//
//	sequence = { choice }
//	choice   = operand { "OR" operand }
//	operand  = "NOT" operand | field ":" operand | "(" sequence ")" | citation | quoted | bare
func parse(text string) (tree node, lookups []lookup, err error) {
	words := foldedWords(text)
	if utf8.RuneCountInString(text) > maxQueryLength || len(words) > maxQueryWords {
		return nil, nil, ErrTooLong
	}
	if strings.Trim(text, "*: \t\r\n") == "" {
		return allOf{}, nil, nil
	}
	p := parser{tokens: lex(text)}
	tree = p.sequence(anywhere, 0)
	switch {
	case p.err != nil:
		return nil, nil, p.err
	case tree == nil:
		return anyOf{}, nil, nil
	case len(words) > 1:
		// Whoever types several words in a row often has a title in mind.
		tree = allOf{tree, preferably{phrase{patterns(words, exactForm), []textField{titleField}}}}
	}
	if !strings.ContainsAny(text, quotes+":-*") {
		tree = orClassed(tree, text)
	}
	return tree, p.lookups, nil
}

// A lookup is a node of the tree that needs an answer from one of the query's functions.
type lookup interface{ lookUp(q Query) error }

// A parser's methods return nil for a part that asks for nothing, such as "()" or a lone dash.
type parser struct {
	tokens  []token
	reading reading
	lookups []lookup
	err     error

	// expand is [Query.Expand], on a second reading of all the query's tokens, which number whole.
	expand          func(words string) (Concept, bool)
	whole, expanded int
}

// A reading is what a citation stands for, in some part of a query.
type reading int

const (
	lawOrWords reading = iota
	wordsOnly          // in a field, and after NOT, where the law would take results away
	lawOnly            // in cites:
)

// operandAs reads an operand in which citations have the given reading.
func (p *parser) operandAs(r reading, in queryField, depth int) node {
	outer := p.reading
	defer func() { p.reading = outer }()
	p.reading = r
	return p.operand(in, depth)
}

// citation reads the citation that starts at the next token.
func (p *parser) citation(in queryField) node {
	c := p.tokens[0].citation
	words := parser{tokens: p.tokens[:c.length], reading: wordsOnly}
	if p.tokens = p.tokens[c.length:]; p.reading == lawOnly {
		return c.laws
	}
	if n := words.sequence(in, 0); n != nil {
		return anyOf{c.laws, asTyped{n}, textOf(c.laws)}
	}
	return c.laws
}

func (p *parser) peek() tokenKind {
	if len(p.tokens) == 0 {
		return tokenEnd
	}
	return p.tokens[0].kind
}

func (p *parser) take() token {
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

func (p *parser) sequence(in queryField, depth int) node {
	var wanted, stopWords, excluded allOf
	for p.peek() != tokenEnd {
		if p.peek() == tokenClose {
			if p.take(); depth > 0 {
				break
			}
			continue
		}
		switch n := p.choice(in, depth).(type) {
		case nil:
		case stopWord:
			stopWords = append(stopWords, n.node)
		case not:
			excluded = append(excluded, n)
		default:
			wanted = append(wanted, n)
		}
	}
	if len(wanted) == 0 {
		wanted = stopWords
	}
	switch all := slices.Concat(wanted, excluded); len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	default:
		return all
	}
}

func (p *parser) choice(in queryField, depth int) node {
	var choices anyOf
	for {
		if n := p.operand(in, depth); n != nil {
			choices = append(choices, n)
		}
		if p.peek() != tokenOr {
			break
		}
		p.take()
	}
	switch len(choices) {
	case 0:
		return nil
	case 1:
		return choices[0]
	}
	return choices
}

func (p *parser) operand(in queryField, depth int) node {
	if kind := p.peek(); kind == tokenEnd || kind == tokenClose || kind == tokenOr {
		return nil
	}
	if p.tokens[0].citation != nil && p.reading != wordsOnly {
		return p.citation(in)
	}
	if n := p.conceptName(); n != nil {
		return n
	}
	switch t := p.take(); t.kind {
	case tokenOpen:
		return p.sequence(in, depth+1)
	case tokenNot:
		if n := p.operandAs(max(p.reading, wordsOnly), in, depth); n != nil {
			return not{n}
		}
		return nil
	case tokenField:
		r := wordsOnly
		if isCitesField(t.text) {
			r = lawOnly
		}
		if takesLawName(t.text) {
			p.joinName()
		}
		n := p.operandAs(r, fieldNamed(t.text), depth)
		if stop, ok := n.(stopWord); ok {
			return stop.node // asked for by name
		}
		return n
	case tokenLooseField:
		return p.looseField(t.text, in)
	default:
		n, err := in(t)
		if err != nil {
			p.err = err
		}
		if l, ok := n.(lookup); ok {
			p.lookups = append(p.lookups, l)
		}
		return n
	}
}

// looseField reads "autore: Rossi" both ways: as a field and its value, and as two words.
func (p *parser) looseField(name string, in queryField) node {
	label, _ := anywhere(token{kind: tokenBare, text: name})
	if kind := p.peek(); kind != tokenBare && kind != tokenQuoted {
		return label
	}
	if isCitesField(name) && p.tokens[0].citation != nil {
		laws := p.tokens[0].citation.laws
		return anyOf{laws, allOf{label, p.citation(in)}}
	}
	value := p.take()
	var readings anyOf
	if n, err := fieldNamed(name)(value); n != nil && err == nil {
		readings = append(readings, n)
		if c, ok := n.(*about); ok {
			c.doubtful, p.lookups = true, append(p.lookups, c)
		}
	}
	if n, err := in(value); n != nil && err == nil {
		return append(readings, allOf{label, n})
	}
	return append(readings, label)
}
