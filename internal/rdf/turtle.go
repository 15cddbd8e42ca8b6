package rdf

import "strings"

// A turtle reads the grammar of Turtle 1.1, by recursive descent.
type turtle struct {
	graph
	text     string
	at       int
	base     string
	prefixes map[string]string
}

func parseTurtle(text, base string) ([]Triple, error) {
	p := &turtle{text: text, base: base, prefixes: map[string]string{}}
	p.graph = newGraph(text, func() int { return lineAt(text, p.at) })
	for p.peek() != end {
		p.statement()
	}
	return p.result()
}

func (p *turtle) statement() {
	// SPARQL's forms of the directives have no "@" and no full stop, and may be in any case.
	stop := p.accept('@')
	word := p.keyword()
	if stop {
		word = nameAt(p.rest()) // the colon of "@prefix:" is that of the empty prefix
	}
	switch {
	case strings.EqualFold(word, "prefix"):
		p.at += len(word)
		p.peek()
		name := p.prefixName()
		p.expect(':', "a prefix with its colon")
		p.prefixes[name] = p.bracketed().Value
	case strings.EqualFold(word, "base"):
		p.at += len(word)
		p.base = p.bracketed().Value
	case stop:
		p.unexpected("@prefix or @base")
	default:
		p.triples()
		stop = true
	}
	if stop {
		p.expect('.', `the "." that ends a statement`)
	}
}

func (p *turtle) triples() {
	isBracketed, before := p.peek() == '[', len(p.graph.triples)
	subject := p.resource("a subject")
	if standsAlone := isBracketed && len(p.graph.triples) > before; !standsAlone || p.peek() != '.' {
		p.properties(subject)
	}
}

func (p *turtle) properties(subject Term) {
	for more := true; more; {
		predicate := p.predicate()
		for another := true; another; another = p.accept(',') {
			p.add(subject, predicate, p.object())
		}
		for more = false; p.accept(';'); {
			more = p.peek() != '.' && p.peek() != ']'
		}
	}
}

func (p *turtle) predicate() Term {
	if p.peek(); p.keyword() == "a" {
		p.at++
		return IRI(RDF + "type")
	}
	return p.named("a predicate")
}

func (p *turtle) resource(wanted string) Term {
	switch {
	case p.accept('['):
		defer p.descend()()
		node := p.blank()
		if p.peek() != ']' {
			p.properties(node)
		}
		p.expect(']', `"]"`)
		return node
	case p.accept('('):
		defer p.descend()()
		var items []Term
		for p.err == nil && !p.accept(')') {
			if items = append(items, p.object()); len(items) > MaxTriples/2 {
				p.failf("a list has more than %d members", MaxTriples/2)
			}
		}
		return p.list(items)
	case strings.HasPrefix(p.rest(), "_:"):
		return p.blankLabel()
	}
	return p.named(wanted)
}

func (p *turtle) object() Term {
	switch c := p.peek(); {
	case c == '"', c == '\'':
		return p.literal()
	case c == '+', c == '-', c == '.', '0' <= c && c <= '9':
		return p.number()
	}
	if word := p.keyword(); word == "true" || word == "false" {
		p.at += len(word)
		return Typed(word, XSD+"boolean")
	}
	return p.resource("an object")
}

func (p *turtle) literal() Term {
	text := p.quoted()
	if p.accept('@') {
		lang := languageTag.FindString(p.rest())
		if p.at += len(lang); lang == "" {
			p.unexpected("a language")
		}
		return Text(text, lang)
	}
	if strings.HasPrefix(p.rest(), "^^") {
		p.at += len("^^")
		return Typed(text, p.named("a datatype").Value)
	}
	return Text(text, "")
}

// named reads an IRI in either form.
func (p *turtle) named(wanted string) Term {
	if p.peek() == '<' {
		return p.bracketed()
	}
	start, prefix := p.at, p.prefixName()
	if !strings.HasPrefix(p.rest(), ":") {
		p.at = start
		p.unexpected(wanted)
		return Term{}
	}
	namespace, ok := p.prefixes[prefix]
	if !ok {
		p.failf("the prefix %.40q is not declared", prefix+":")
	}
	p.at++
	return p.iri(namespace, p.localName())
}
