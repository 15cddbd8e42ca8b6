package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// computed are the questions whose answers a later release may improve, or that change something. Only
// the shape of those is promised.
var computed = []question{
	{Run: "cite", Stdin: "art. 2043 c.c."},
	{Run: "cite --jsonl", Stdin: `{"text": "la sentenza n. 1 del 2014", "court": "COST"}`},
	{Run: "classify predict", Stdin: "qwerty"},
	{Run: "classify eval examples.jsonl --no-lexicon --folds 2 --json"},
	{Run: "describe site/sciame.html --json"},
	{Run: "check " + origin + "/catalogo --json"},
	{Run: "search pecchie --json"},
	{Run: "search apicolturra --json"},
	{Run: "export --to csl"},
	{Run: "act diff l.+9001/2004 2005-01-01 2010-01-01 --to json"},
	{Run: "act show l.+9001/2004 --to json"},
	{Run: "relation check --json"},
	{Run: "thesaurus list --json"},
	{Run: "thesaurus check campi --json", Status: 1},
	{Run: "thesaurus index --all --profile agraria --json"},
	{Run: "thesaurus classify libri:M1 --suggest --json"},
	{Run: "facts query PartOf(?x,?y) --sparql --json"},

	{Run: "harvest catalogo dogi --json"},
	{Run: "import libri.mrc --name libri --json"},
	{Run: "crawl web --revisit --json"},
	{Run: "remap libri --json"},
	{Run: "links check --delay 0s --json"},
	{Run: "classify retrain --json"},
	{Run: "act import legge-9001.txt --json"},
	{Run: "thesaurus import copia.ttl --json"},
	{Run: "thesaurus map --suggest campi copia --json"},
	{Run: "thesaurus add campi Miele --json"},
	{Run: "thesaurus edit campi/api --name Api --dry-run --json"},
	{Run: "thesaurus merge campi/sciami campi/api --dry-run --json"},
	{Run: "thesaurus undo --json"},
	{Run: "facts remove facts.txt --json"},
	{Run: "facts load facts.txt --json"},

	{Get: "/api/suggest?q=api"},
	{Get: "/api/facts?q=PartOf(?x,?y)"},
	{Get: "/api/openapi.json"},
	{Get: "/metrics"},
}

// testAnswerSurface lists the keys of the JSON that commands and routes give, the API's
// parameters, and the metrics.
func testAnswerSurface(in installation) {
	serveSources(in).withdraw()
	in.unpackData()
	copied := bytes.ReplaceAll(readFile(in.t, in.path("campi.ttl")), []byte("/campi/"), []byte("/copia/"))
	writeFile(in.t, in.path("copia.ttl"), copied)
	stored := slices.DeleteFunc(in.answered(), func(q question) bool { return q.Keep != keepJSON })
	var keys []string
	note := func(q question, values []any) {
		for _, value := range values {
			keys = append(keys, shapeOf(value, q.name()+": ")...)
		}
	}
	for _, q := range stored {
		note(q, q.Answer)
	}
	in.ask(slices.Clone(computed), func(q *question, answer []byte) {
		switch q.Get {
		case "/metrics":
			WantSurface(in.t, "metrics", ownMetric.FindAllString(string(answer), -1))
		case "/api/openapi.json":
			keys = append(keys, in.parametersIn(answer)...)
		default:
			q.Keep = keepJSON
			note(*q, q.parts(in.t, answer))
		}
	})
	WantSurface(in.t, "json", keys)
}

func (in installation) parametersIn(openAPI []byte) (lines []string) {
	var api struct {
		Paths map[string]struct {
			Get struct{ Parameters []struct{ Name string } }
		}
	}
	check(in.t, json.Unmarshal(openAPI, &api))
	for path, operations := range api.Paths {
		for _, p := range operations.Get.Parameters {
			lines = append(lines, path+" takes "+p.Name)
		}
	}
	return lines
}

var (
	ownMetric = regexp.MustCompile(`dottrina_\w+ (counter|gauge|histogram)`)
	// commandName finds a command with its subcommands, and the flag that chooses another shape.
	commandName = regexp.MustCompile(`^(thesaurus index \w+ list|(act|classify|dossier|facts|links|relation|` +
		`thesaurus|user) \w+|\w+)|--(to csl|suggest|sparql)`)
)

func (q question) name() string {
	if path, _, _ := strings.Cut(q.Get, "?"); path != "" {
		return path
	}
	return strings.Join(commandName.FindAllString(q.Run, -1), " ")
}

// tables are the objects whose keys are data.
var tables = []string{".dc", ".scores", "Because", ".profiles", ".rows[]"}

// shapeOf lists the path and the type of each value within a JSON value.
func shapeOf(value any, path string) (lines []string) {
	switch value := value.(type) {
	case nil:
	case map[string]any:
		for key, inner := range value {
			if slices.ContainsFunc(tables, func(end string) bool { return strings.HasSuffix(path, end) }) {
				key = "*"
			}
			lines = append(lines, shapeOf(inner, path+"."+key)...)
		}
	case []any:
		if strings.HasSuffix(path, ".children[].children") { // a tree has the same keys at any depth
			path = strings.TrimSuffix(path, "[].children")
		}
		lines = []string{path + " list"}
		for _, inner := range value {
			lines = append(lines, shapeOf(inner, path+"[]")...)
		}
	case float64:
		lines = []string{path + " number"}
	default:
		lines = []string{fmt.Sprintf("%s %T", path, value)}
	}
	return lines
}
