package linked

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/rdf"
)

const (
	describes = `dl:isDescriptionOf/dl:isPartOf*`
	// The proxy $proxy has the class $3, by its own word or by the domain of a property.
	hasClass = `{ $proxy a/rdfs:subClassOf* $3 } UNION
{ $proxy $p $value . $p rdfs:subPropertyOf*/rdfs:domain/rdfs:subClassOf* $3 }`
	hasValue = `$proxy $p $4 . $p rdfs:subPropertyOf* $3 .`
)

// patterns give each predicate over the export, which holds only what was asserted. Their paths carry the
// axioms, as the rules of package inference do. $1 to $4 are the arguments of the atom, and each other $name
// is a variable of the pattern.
var patterns = map[fact.Predicate]string{
	fact.Dom:    `$2 rdfs:domain $3 .`,
	fact.Ran:    `$2 rdfs:range $3 .`,
	fact.IsaCl:  `$2 rdfs:subClassOf* $3 .`,
	fact.IsaPr:  `$2 rdfs:subPropertyOf* $3 .`,
	fact.PartOf: `$1 dl:isPartOf $2 .`,
	fact.DescOf: `$1 ` + describes + ` $2 .`,
	fact.DescCl: "$1 dl:hasProxy $proxy .\n" + hasClass,
	fact.DescPr: "$1 dl:hasProxy $proxy .\n" + hasValue,
	fact.PrInst: `$d ` + describes + " $1 ; dl:hasProxy $proxy .\n" + hasValue,
	fact.ClInst: group(`$d `+describes+" $1 ; dl:hasProxy $proxy .\n"+hasClass) + " UNION " +
		group("$d dl:hasProxy $proxy . $proxy $p $1 .\n$p rdfs:subPropertyOf*/rdfs:range/rdfs:subClassOf* $3 ."),
}

// SPARQL returns a query that has the same answers over the export, in an engine with no reasoner.
func (n Names) SPARQL(q fact.Query) string {
	t := translation{Names: n, query: q, taken: map[string]bool{}}
	t.nameVariables()
	var branches []string
	for _, atoms := range q.Branches {
		branches = append(branches, group(t.conjunction(atoms)))
	}
	head, body := "ASK", strings.Join(branches, " UNION ")
	if len(q.Variables) > 0 {
		head = "SELECT DISTINCT"
		for _, v := range q.Variables {
			head += " " + t.variables[v]
		}
	}
	if len(branches) > 1 {
		body = group(body)
	}
	return fmt.Sprintf("PREFIX rdfs: <%s>\nPREFIX dl: <%s>\n%s WHERE %s\n", rdf.RDFS, DL, head, body)
}

func group(lines string) string { return "{\n  " + strings.ReplaceAll(lines, "\n", "\n  ") + "\n}" }

// A translation is that of one query.
type translation struct {
	Names
	query     fact.Query
	variables map[fact.Term]string
	taken     map[string]bool
}

var (
	notInVariable = regexp.MustCompile(`[^\w\x{C0}-\x{2FF}\x{370}-\x{1FFF}\x{3001}-\x{D7FF}]`)
	placeholder   = regexp.MustCompile(`\$\w+`)
)

// nameVariables lets the query's own variables choose first.
func (t *translation) nameVariables() {
	t.variables = map[fact.Term]string{}
	for _, f := range slices.Concat(t.query.Branches...) {
		for _, arg := range f.Args {
			if arg.IsVariable() && t.variables[arg] == "" {
				t.variables[arg] = t.fresh(notInVariable.ReplaceAllString(arg.Plain(), "_"))
			}
		}
	}
}

func (t *translation) fresh(stem string) string {
	name := stem
	for i := 2; t.taken[name]; i++ {
		name = stem + strconv.Itoa(i)
	}
	t.taken[name] = true
	return "?" + name
}

func (t *translation) term(arg fact.Term) string {
	if arg.IsVariable() {
		return t.variables[arg]
	}
	return t.Of(arg).String()
}

// subquery has an engine evaluate some patterns on their own, and keep the variables among some nodes.
// Left free to reorder a whole query, it tends to join paths that have nothing in common yet.
func subquery(nodes []string, lines string) string {
	variables := slices.DeleteFunc(slices.Clone(nodes), func(node string) bool { return node[0] != '?' })
	slices.Sort(variables)
	if len(variables) == 0 {
		return lines
	}
	return "{ SELECT DISTINCT " + strings.Join(slices.Compact(variables), " ") + " " + group(lines) + " }"
}

func (t *translation) conjunction(atoms []fact.Fact) string {
	if len(atoms) == 1 {
		return t.atom(atoms[0])
	}
	var parts []string
	for _, f := range atoms {
		var nodes []string
		for i := range f.Predicate.Places() {
			nodes = append(nodes, t.term(f.Args[i]))
		}
		parts = append(parts, subquery(nodes, t.atom(f)))
	}
	return strings.Join(parts, "\n")
}

func (t *translation) atom(f fact.Fact) string {
	var before, after, nodes []string
	filled, places := map[string]string{}, f.Predicate.Places()
	for i, meanings := range inference.Meanings(&t.thesauri, f) {
		var node, condition string
		switch {
		case isMember(places[i]):
			node, condition = t.member(member{places[i], schemaIn(f), meanings[0]})
			// Any term is under itself by a path, but only a declared one is by the axioms.
			if places[0] == fact.Schema || node[0] == '?' {
				after = append(after, condition)
			}
		case len(meanings) > 1:
			node = t.fresh("_meant")
			for _, meaning := range meanings {
				condition += t.term(meaning) + " "
			}
			before = append(before, "VALUES "+node+" { "+condition+"}")
		default:
			node = t.term(meanings[0])
		}
		filled["$"+strconv.Itoa(i+1)], nodes = node, append(nodes, node)
	}
	if pattern := patterns[f.Predicate]; pattern != "" {
		before = append(before, placeholder.ReplaceAllStringFunc(pattern, func(name string) string {
			if filled[name] == "" {
				filled[name] = t.fresh("_" + name[1:])
			}
			return filled[name]
		}))
	}
	if before != nil && after != nil {
		before = []string{subquery(nodes, strings.Join(before, "\n"))}
	}
	return strings.Join(append(before, after...), "\n")
}

// member returns the node for a class or a property, and the condition that ties it to its schema and name.
// No proxy, and no term of RDF itself, meets that condition.
func (t *translation) member(m member) (node, condition string) {
	membership := " dl:" + string(m.kind) + "Of " + t.term(m.schema)
	switch {
	case !m.schema.IsVariable() && !m.name.IsVariable():
		node = t.Member(m.schema, m.name).String()
	case m.name.IsVariable() && schemaOf(t.query, m.name) != "":
		node = t.variables[m.name]
	default:
		node, membership = t.fresh("_"+string(m.kind)), membership+" ; dl:name "+t.term(m.name)
	}
	return node, node + membership + " ."
}
