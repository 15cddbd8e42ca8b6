package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func TestParseOrder(t *testing.T) {
	o, err := parseOrder([]string{"1.2.0-rc.1", "--target", "linux/arm64"}, io.Discard)
	if err != nil || o.version != "v1.2.0-rc.1" || !slices.Equal(o.targets, []string{"linux/arm64"}) {
		t.Errorf("got %+v, %v", o, err)
	}
	for args, want := range map[string]string{
		"":                            "give one version",
		"v1.0.0 linux/amd64":          "give one version",
		"v1.0":                        `"v1.0" is not a version`,
		"v1.0.0-../x":                 "is not a version",
		"v1.0.0 --target macos/arm64": `"macos/arm64" is none of linux/amd64`,
		"v1.0.0 --target=":            "--target is empty",
		"v1.0.0 --out=":               "--out is empty",
		"v1.0.0 --os linux":           "unknown flag",
	} {
		if _, err := parseOrder(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", args, err, want)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// listing describes each file of a saved archive, as the standard readers see it.
func listing(path string) (lines []string) {
	describe := func(name string, info fs.FileInfo, content io.Reader) {
		lines = append(lines,
			fmt.Sprintf("%s %s %d %s", name, info.Mode(), info.ModTime().Unix(), must(io.ReadAll(content))))
	}
	packed := strings.NewReader(string(must(os.ReadFile(path))))
	if strings.HasSuffix(path, ".zip") {
		for _, f := range must(zip.NewReader(packed, packed.Size())).File {
			describe(f.Name, f.FileInfo(), must(f.Open()))
		}
		return lines
	}
	for r := tar.NewReader(must(gzip.NewReader(packed))); ; {
		header, err := r.Next()
		if errors.Is(err, io.EOF) {
			return lines
		}
		describe(must(header, err).Name, header.FileInfo(), r)
	}
}

func TestArchivesAndChecksums(t *testing.T) {
	here, abroad := t.TempDir(), t.TempDir()
	var sums string
	for _, zipped := range []bool{false, true} {
		a := archive{"dottrina-v1.0.0-x", zipped, time.Unix(1800000000, 0), []file{
			{"dottrina", []byte("code"), true}, {"docs/a.md", []byte("text"), false},
		}}
		err := a.save(here)
		a.modified = a.modified.In(time.FixedZone("", 5*3600))
		if err := errors.Join(err, a.save(abroad)); err != nil {
			t.Fatal(err)
		}
		want := []string{
			"dottrina-v1.0.0-x/dottrina -rwxr-xr-x 1800000000 code", "dottrina-v1.0.0-x/docs/a.md -rw-r--r-- 1800000000 text",
		}
		if got := listing(filepath.Join(here, a.fileName())); !slices.Equal(got, want) {
			t.Errorf("%s holds %q", a.fileName(), got)
		}
		sums += fmt.Sprintf("%x  %s\n", sha256.Sum256(must(os.ReadFile(filepath.Join(abroad, a.fileName())))), a.fileName())
	}
	err := os.WriteFile(filepath.Join(here, "dottrina-v1.0.0-y.zip.partial"), nil, 0o600)
	if err := errors.Join(err, writeChecksums(here)); err != nil {
		t.Fatal(err)
	}
	if got := string(must(os.ReadFile(filepath.Join(here, checksumsName)))); got != sums {
		t.Errorf("the checksums are\n%sand those of the same archives from another time zone\n%s", got, sums)
	}
}

func TestNoticesAreThoseOfLinkedPackages(t *testing.T) {
	files := fstest.MapFS{}
	for name := range strings.FieldsSeq(
		"LICENSE NOTICE.md icu-license.html license.go README a/COPYING a/b/b.go a/b/c/LICENSE unused/LICENSE") {
		files[name] = new(fstest.MapFile)
	}
	got := module{files, []string{"a/b"}}.notices()
	if want := []string{"LICENSE", "NOTICE.md", "a/COPYING", "icu-license.html"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatTheManualLinksToGoesWithIt(t *testing.T) {
	page := "[a](b.md), [words](../lexicon/README.md#form), [site](https://example.org/../x), [t](../t.toml)"
	got, err := linkedFromManual(fstest.MapFS{"docs/a.md": {Data: []byte(page)}})
	if want := []string{"lexicon/README.md", "t.toml"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
