package config

import (
	"os"
	"path/filepath"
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

func TestMistakesAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		"\n[site]\nflavour = 1":               "settings.toml:3: there is no setting site.flavour",
		"site.name = “Biblioteca”":            "straight quotes",
		`network.ca_file = "C:\Users\ca.pem"`: "single quotes",
		"selection.dewey = [34]":              "goes in quotes",
		"[site\n":                             "settings.toml:1",
		"provider.page_size = 'many'":         "settings.toml:1",
		"limits.timeout = '5'":                "not a length of time",
		"provider.identifier = 'biblioteca'":  "not a domain name",
		"provider.admin_email = 'nobody'":     "not an e-mail address",
		"selection.confidence = 90":           "between 0 and 1",
		"[[repository]]\nname = 'a'":          "needs both name and url",
		"crawl = [{name = 'a', seeds = ['x']}, {name = 'a', seeds = ['y']}]": `two sources are named "a"`,
	} {
		if _, _, err := load(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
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
