package config

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func load(t *testing.T, content string) (*Settings, string, error) {
	dir := t.TempDir()
	path := filepath.Join(dir, "settings.toml")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := Load(path)
	return s, dir, err
}

func TestFileAsEditorsSaveIt(t *testing.T) {
	const clean = "[site]\nname = \"Università\"\n[limits]\ntimeout = \"90s\"\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	ansi, _ := charmap.Windows1252.NewEncoder().String(clean)
	for _, content := range []string{
		clean, "\uFEFF" + clean, utf16, ansi,
		strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		strings.ReplaceAll(clean, " ", "\u00a0"),
	} {
		s, _, err := load(t, content)
		if err != nil || s.Site.Name != "Università" || s.Limits.Timeout.Duration != 90*time.Second {
			t.Errorf("%q: got %+v, %v", content, s, err)
		}
	}
}

func TestPathsAreRelativeToTheFile(t *testing.T) {
	s, dir, err := load(t, `repository = [
		{name = "a", url = "http://a/", mapping = "own.toml"}, {name = "b", url = "http://b/", mapping = "dogi"}]`)
	if err != nil || s.Repositories[0].Mapping != filepath.Join(dir, "own.toml") || s.Repositories[1].Mapping != "dogi" {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestMistakesHaveALineAndASuggestion(t *testing.T) {
	const repository = "[[repository]]\nname = 'a'\nurl = 'http://a/'\n"
	for _, c := range []struct {
		content string
		line    int
		want    string
	}{
		{"\n[site]\nflavour = 1", 3, "there is no setting site.flavour; [site] takes base_url, colour"},
		{"[site]\ncolor = 'x'", 2, "did you mean colour?"},
		{"[site]\nbaseURL = 'x'", 2, "did you mean base_url?"},
		{"[provider]\nemail = 'x'", 2, "did you mean admin_email?"},
		{"[site]\nadmin_email = 'x'", 2, "admin_email belongs under [provider]"},
		{"listen = ':80'", 1, "listen belongs under [site]"},
		{"[log]\nseed = 'x'", 2, "did you mean seeds, under [[crawl]]?"},
		{"[[repositories]]\nname = 'a'", 1, "did you mean [[repository]]?"},
		{"stie.name = 'a'", 1, "did you mean [site]?"},
		{"\n[repository]\nname = 'a'", 2, "[[repository]], in double brackets"},
		{"[[site]]\nname = 'a'", 1, "under [site]"},
		{"site.name = “Biblioteca”", 1, "straight quotes"},
		{"\nsite.name = Biblioteca", 2, "text goes in quotes"},
		{"[site]\nname: 'a'", 2, `key = "value"`},
		{"[site]\nname = 'a'\nname = 'b'", 3, "say it once"},
		{"[site]\n\n[site]", 3, "say it once"},
		{`network.ca_file = "C:\Users\ca.pem"`, 1, "single quotes"},
		{"[site\n", 1, "such as [site]"},
		{"selection.dewey = [\n'34',\n35]", 3, "goes in quotes"},
		{"selection.dewey = [\n'34',\n'law']", 3, `write it as "34"`},
		{"selection.dewey = '34'", 1, "a list goes in brackets"},
		{"selection.confidence = 90", 1, "between 0 and 1"},
		{"selection.confidence = nan", 1, "between 0 and 1"},
		{"provider.page_size = 'many'", 1, "a whole number"},
		{"provider.identifier = 'biblioteca'", 1, "not a domain name"},
		{"provider.admin_email = 'nobody'", 1, "not an e-mail address"},
		{"limits.timeout = '5'", 1, "not a length of time"},
		{"limits.timeout = 5", 1, "with its unit"},
		{"limits.record_mb = -1", 1, "cannot be negative"},
		{"site.registration = 'yes'", 1, "true or false"},
		{"[site]\nbase_url = 'example.org'", 2, "like https://"},
		{"[site]\ncolour = 'blue'", 2, "#1a4f8b"},
		{"[site]\nlogo = 'logo.pdf'", 2, "SVG, PNG"},
		{"[site]\nlisten = '8080'", 2, "127.0.0.1:8080"},
		{"[log]\nlevel = 'warning'", 2, `did you mean "warn"?`},
		{"[server]\ntrusted_proxies = ['::1',\n'nginx']", 3, "not an IP address"},
		{"\n[[repository]]\nname = 'a'", 2, "needs both name and url"},
		{repository + "select = 'dewy'", 4, `it must be all, dewey or law, not "dewy"; did you mean "dewey"?`},
		{repository + "mapping = 'unimark'", 4, `did you mean "unimarc"?`},
		{repository + "[[repository]]\nname = 'b'\nurl = 'b.example/oai'", 6, `did you mean "https://b.example/oai"?`},
		{repository + repository, 5, `two sources are named "a": rename this one, or that on line 2`},
		{"[[crawl]]\nname = 'le riviste'\nseeds = ['http://a/']", 2, "unaccented letters"},
		{"crawl = [{name = 'a', seeds = ['http://a/',\n'htp://b.example']}]", 2, `did you mean "https://b.example"?`},
	} {
		_, _, err := load(t, c.content)
		if err == nil || strings.Contains(err.Error(), "\n") || !strings.Contains(err.Error(), c.want) ||
			!strings.Contains(err.Error(), fmt.Sprintf("settings.toml:%d: ", c.line)) {
			t.Errorf("%q: got %v, want only line %d and %q", c.content, err, c.line, c.want)
		}
	}
}

func TestMistakesAreToldTogether(t *testing.T) {
	_, _, err := load(t, "[site]\nnmae = 'a'\n[log]\naccess = 1\nlevel = info")
	if err == nil || len(regexp.MustCompile(`toml:[245]: `).FindAllString(err.Error(), -1)) != 3 {
		t.Errorf("got %v, want lines 2, 4 and 5", err)
	}
}

func TestMissingFileHasItsLine(t *testing.T) {
	s, _, err := load(t, "[site]\nlogo = 'logo.svg'\n[network]\nca_file = 'settings.toml'")
	if err != nil {
		t.Fatal(err)
	}
	if got := s.MissingFiles(); len(got) != 1 || !strings.Contains(got[0].Error(), "toml:2: site.logo: there is no file") {
		t.Errorf("got %v", got)
	}
}

func TestStarterLoadsAsWrittenAndUncommented(t *testing.T) {
	if _, _, err := load(t, string(starter)); err != nil {
		t.Error(err)
	}
	s, _, err := load(t, regexp.MustCompile(`(?m)^# (\[|\w+ = )`).ReplaceAllString(string(starter), "$1"))
	if err != nil || len(s.Repositories) != 1 || len(s.Crawls) != 1 || !s.Log.Access || s.MissingFiles() != nil {
		t.Errorf("got %+v, %v", s, err)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(string(starter))
	f.Add("crawl = [{name = 'a', seeds = [[1]]}]\n[[repository.x]]\n''.1 = {a = [")
	f.Fuzz(func(t *testing.T, content string) {
		if s, _, err := load(t, content); (s == nil) == (err == nil) {
			t.Errorf("got %v and %v", s, err)
		}
	})
}

func TestOnlyTheDefaultFileMayBeAbsent(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := Load(""); err != nil {
		t.Error(err)
	}
	if _, err := Load(DefaultFile); err == nil {
		t.Error("a file that was named and is missing gave no error")
	}
}
