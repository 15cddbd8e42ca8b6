package sitemap

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	const a = "https://foro.example/a?b&c"
	noon := time.Date(2024, 5, 6, 12, 0, 0, 0, time.UTC)
	for data, want := range map[string]Item{
		`<urlset xmlns="x" xmlns:i="y"><url><loc> ` + a + ` </loc><i:image><i:loc>/f.png</i:loc></i:image>
			<lastmod>2024-05-05</lastmod></url></urlset>`: {URL: a, Modified: noon.Add(-12 * time.Hour)},
		"\ufeff\n<?xml version='1.0'?><sitemapindex><sitemap><loc>/1.xml</loc></sitemap></sitemapindex>": {
			URL: "/1.xml", Nested: true,
		},
		"<?xml version='1.0' encoding='ISO-8859-1'?><rss><channel><image><url>/logo</url></image><item>" +
			"<title>Libert&agrave;\v</title><link><![CDATA[" + a + "]]></link><description>Nota</description>" +
			"<pubDate>Mon, 6 May 2024 14:00:00 +0200</pubDate></item></channel></rss>": {
			URL: a, Title: "Libertà", Summary: "Nota", Modified: noon,
		},
		`<feed><link href="/"/><entry><link rel="edit" href="/e"/><link href="/a"/>
			<updated>2024-05-06T12:00:00Z</updated></entry></feed>`: {URL: "/a", Modified: noon},
		`<rdf:RDF><item><link>/a</link><dc:date>ieri</dc:date></item></rdf:RDF>`: {URL: "/a"},
		"\ufeff" + a + "\r\n\r\n": {URL: a},
	} {
		got, err := Parse([]byte(data))
		if diff := cmp.Diff([]Item{want}, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", data, err, diff)
		}
	}
}

func TestFaultsKeepWhatCameBefore(t *testing.T) {
	for data, want := range map[string]int{
		"<urlset><url><loc>/a</loc></url><url><loc>/b": 1, "<!DOCTYPE html><p>Non trovata": 0,
	} {
		if got, err := Parse([]byte(data)); err == nil || len(got) != want {
			t.Errorf("%s: got %v, %v", data, got, err)
		}
	}
}

func TestListInUTF16IsRecognised(t *testing.T) {
	data := []byte{0xff, 0xfe}
	for _, c := range []byte(`<?xml version="1.0" encoding="UTF-16"?><rss version="2.0">`) {
		data = append(data, c, 0)
	}
	if !Is(data) {
		t.Error("taken for a page")
	}
}
