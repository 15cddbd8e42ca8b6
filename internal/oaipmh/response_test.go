package oaipmh

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const listStart = `<OAI-PMH xmlns="` + Namespace + `"><responseDate>2024-01-01T00:00:00Z</responseDate><ListRecords>`

func item(id, metadata string) string {
	return "<record><header><identifier>" + id + "</identifier></header><metadata>" + metadata + "</metadata></record>"
}

// Whatever one record holds, a response is either refused or has all of its records.
func FuzzDamageInOneRecordNeverLosesAnother(f *testing.F) {
	for _, seed := range []string{
		"<dc/>", "<dc><!-- open", "<dc><![CDATA[", "<metadata>", "<dc><metadata>", "</metadata>", "</record>",
		"</metadata></record>", "<dc>a <? b</dc>", "</ListRecords></OAI-PMH>", "</metadata></record></ListRecords></OAI-PMH>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, damage string) {
		body := listStart + item("before", "<dc/>") + item("damaged", damage) + item("after", "<dc/>") +
			"<resumptionToken>next</resumptionToken></ListRecords></OAI-PMH>"
		r, err := Parser{}.Parse([]byte(body))
		if err != nil {
			return
		}
		n := len(r.Records)
		if n < 3 || r.Records[0].Identifier != "before" || r.Records[n-1].Identifier != "after" || r.Token != "next" {
			t.Errorf("got %d records and the token %q", n, r.Token)
		}
	})
}

func TestMissingTagNeverLosesOrMixesRecords(t *testing.T) {
	damaged := item("damaged", "<dc><![CDATA[x]]><!-- y --><?z?></dc>")
	for _, tag := range regexp.MustCompile(`\]\]>|-->|\?>|</?\w+>`).FindAllStringIndex(damaged, -1) {
		after := item("after", "<dc><![CDATA[after]]><!-- --><?z?></dc>")
		body := listStart + damaged[:tag[0]] + damaged[tag[1]:] + after + "</ListRecords></OAI-PMH>"
		r, err := Parser{}.Parse([]byte(body))
		if err != nil {
			if slices.Contains(strings.Fields("]]> --> ?> </dc> </metadata> </record>"), damaged[tag[0]:tag[1]]) {
				t.Errorf("%s: %v", body, err)
			}
			continue
		}
		first, last := r.Records[0], r.Records[len(r.Records)-1]
		if len(r.Records) != 2 || strings.Contains(string(first.Data), "after") ||
			last.Identifier != "after" || !strings.Contains(string(last.Data), "after") {
			t.Errorf("%s: got %d records, the first with %s", body, len(r.Records), first.Data)
		}
	}
}

func TestMisplacedTokenIsFound(t *testing.T) {
	const token, end = "<resumptionToken>next</resumptionToken>", "</ListRecords></OAI-PMH>"
	one := item("1", "<dc/>")
	for name, body := range map[string]string{
		"inside a record":          listStart + strings.Replace(one, "</record>", token+"</record>", 1) + end,
		"after an unclosed record": listStart + strings.TrimSuffix(one, "</metadata></record>") + token + end,
		"in lower case":            listStart + one + strings.ToLower(token) + end,
		"before an empty one":      listStart + one + token + "<resumptionToken/>" + end,
		"in a second document":     listStart + end + listStart + one + token + end,
	} {
		if r, err := (Parser{}).Parse([]byte(body)); err != nil || r.Token != "next" || len(r.Records) != 1 {
			t.Errorf("%s: got %+v, %v", name, r, err)
		}
	}
}

func TestResponseCutAnywhereIsRefused(t *testing.T) {
	body := listStart + item("1", "<metadata><a/></metadata>") + item("2", "<dc/>") + "</ListRecords></OAI-PMH>"
	for n := range len(body) {
		if r, err := (Parser{}).Parse([]byte(body[:n])); err == nil {
			t.Fatalf("%q gave %+v", body[:n], r)
		}
	}
}

func FuzzAsURI(f *testing.F) {
	for _, seed := range []string{"oai:example.org:1/2", `IT\\ICCU\\1`, "http://a b/%", "2020:1", "a#b#c", "x[1]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		uri := AsURI(s)
		if _, err := url.Parse(uri); err != nil || AsURI(uri) != uri || strings.ContainsAny(uri, " <>\"[]") {
			t.Errorf("%q became %q: %v", s, uri, err)
		}
	})
}
