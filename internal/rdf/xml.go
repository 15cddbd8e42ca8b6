package rdf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func parseXML(text, base string) ([]Triple, error) {
	p, document := newXMLReader(text), &element{base: base}
	switch root := p.child(document); {
	case root == nil:
		p.failf("the XML has no element")
	case !strings.Contains(text, RDF):
		return nil, fmt.Errorf("%w: it starts with <%.60s>, and lacks the namespace %s",
			ErrNotRDF, qualified(root.Name), RDF)
	case p.expand(root, root.Name).Value == RDF+"RDF":
		p.nodes(root)
	default:
		p.node(root)
	}
	if p.child(document) != nil {
		p.failf("an element follows the end of the document")
	}
	return p.result()
}

// syntaxAttributes are those that say how to read an element. Old documents give them no prefix.
var syntaxAttributes = []string{"about", "ID", "nodeID", "resource", "parseType", "datatype"}

// isReserved reports whether RDF/XML keeps a name for its own syntax.
func isReserved(iri string) bool {
	name, ok := strings.CutPrefix(iri, RDF)
	return ok && (slices.Contains(syntaxAttributes, name) ||
		slices.Contains([]string{"RDF", "Description", "li", "bagID", "aboutEach", "aboutEachPrefix"}, name))
}

// attributes are an element's: those of the syntax by name, and the others as triples with no subject.
type attributes struct {
	syntax     map[string]string
	properties []Triple
}

func (a attributes) has(name string) bool {
	_, ok := a.syntax[name]
	return ok
}

func (p *xmlReader) attributes(e *element, allowed ...string) (all attributes) {
	for _, a := range e.Attr {
		name := IRI(RDF + a.Name.Local)
		switch {
		case strings.HasPrefix(strings.ToLower(qualified(a.Name)), "xml"):
			continue
		case a.Name.Space != "" || a.Name.Local != "type" && !slices.Contains(syntaxAttributes, a.Name.Local):
			if name = p.expand(e, a.Name); a.Name.Space == "" {
				p.failf("the attribute %.60q needs a prefix", a.Name.Local)
			}
		}
		switch local := strings.TrimPrefix(name.Value, RDF); {
		case slices.Contains(allowed, local) && !all.has(local):
			if all.syntax == nil {
				all.syntax = map[string]string{}
			}
			all.syntax[local] = a.Value
		case isReserved(name.Value):
			p.failf("rdf:%s is out of place on <%.60s>", local, qualified(e.Name))
		case local == "type":
			all.properties = append(all.properties, Triple{Predicate: name, Object: p.resolved(e.base, a.Value)})
		default:
			all.properties = append(all.properties, Triple{Predicate: name, Object: Text(a.Value, e.lang)})
		}
	}
	return all
}

// described returns the resource that an element names by one of some attributes, or else a new blank
// node, and gives it the properties that the other attributes state.
func (p *xmlReader) described(e *element, a attributes, naming ...string) (resource Term) {
	switch naming = slices.DeleteFunc(naming, func(name string) bool { return !a.has(name) }); {
	case len(naming) == 0:
		resource = p.blank()
	case len(naming) > 1:
		p.failf("<%.60s> has both rdf:%s and rdf:%s", qualified(e.Name), naming[0], naming[1])
	case naming[0] == "nodeID":
		resource = p.blankCalled(a.syntax["nodeID"])
	case naming[0] == "ID":
		resource = p.resolved(e.base, "#"+a.syntax["ID"])
	default:
		resource = p.resolved(e.base, a.syntax[naming[0]])
	}
	for _, t := range a.properties {
		p.add(resource, t.Predicate, t.Object)
	}
	return resource
}

func (p *xmlReader) nodes(parent *element) (all []Term) {
	for e := p.child(parent); e != nil; e = p.child(parent) {
		if all = append(all, p.node(e)); len(all) > MaxTriples {
			p.failf("there are more than %d resources: split the file", MaxTriples)
		}
	}
	return all
}

func (p *xmlReader) node(e *element) Term {
	subject := p.described(e, p.attributes(e, "about", "ID", "nodeID"), "about", "ID", "nodeID")
	if class := p.expand(e, e.Name); !isReserved(class.Value) {
		p.add(subject, IRI(RDF+"type"), class)
	} else if class.Value != RDF+"Description" {
		p.failf("<%s> cannot stand for a resource", qualified(e.Name))
	}
	p.properties(e, subject)
	return subject
}

func (p *xmlReader) properties(parent *element, subject Term) {
	defer p.descend()()
	members := 0
	for e := p.child(parent); e != nil; e = p.child(parent) {
		predicate := p.expand(e, e.Name)
		if predicate.Value == RDF+"li" {
			members++
			predicate = IRI(RDF + "_" + strconv.Itoa(members))
		} else if isReserved(predicate.Value) {
			p.failf("<%s> cannot stand for a property", qualified(e.Name))
		}
		a := p.attributes(e, "ID", "nodeID", "resource", "parseType", "datatype")
		object := p.object(e, a)
		if p.add(subject, predicate, object); a.has("ID") {
			statement := p.resolved(e.base, "#"+a.syntax["ID"])
			p.add(statement, IRI(RDF+"type"), IRI(RDF+"Statement"))
			p.add(statement, IRI(RDF+"subject"), subject)
			p.add(statement, IRI(RDF+"predicate"), predicate)
			p.add(statement, IRI(RDF+"object"), object)
		}
	}
}

func (p *xmlReader) object(e *element, a attributes) Term {
	inAttributes := a.has("resource") || a.has("nodeID") || a.properties != nil
	if a.has("parseType") && !inAttributes {
		return p.parsedAs(a.syntax["parseType"], e)
	}
	switch text, child := p.next(e); {
	case inAttributes && (child != nil || strings.TrimSpace(text) != "" || a.has("parseType")):
		p.failf("<%.60s> has its value both in attributes and as content", qualified(e.Name))
		return Term{}
	case inAttributes:
		return p.described(e, a, "resource", "nodeID")
	case child != nil:
		p.refuseText(text)
		object := p.node(child)
		if p.child(e) != nil {
			p.failf("<%.60s> holds more than one resource: repeat it for each", qualified(e.Name))
		}
		return object
	case a.has("datatype"):
		return Typed(text, p.resolved(e.base, a.syntax["datatype"]).Value)
	default:
		return Text(text, e.lang)
	}
}

func (p *xmlReader) parsedAs(parseType string, e *element) Term {
	switch parseType {
	case "Resource":
		object := p.blank()
		p.properties(e, object)
		return object
	case "Collection":
		return p.list(p.nodes(e))
	}
	var literal strings.Builder
	p.markup(&literal, e, nil)
	return Typed(literal.String(), RDF+"XMLLiteral")
}
