package compat

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/store"
)

const releases = "testdata/releases"

var newRelease = flag.String("release", "", "keep the data that the program writes as that of this `version`")

func releaseFolders(t *testing.T) []string {
	folders, err := filepath.Glob(filepath.Join(releases, "v*"))
	if err != nil || len(folders) == 0 {
		t.Fatalf("no release in %s: %v", releases, err)
	}
	return folders
}

func TestReleasedFormatIsFrozen(t *testing.T) {
	now := storeFormat(t)
	for _, folder := range releaseFolders(t) {
		for i, was := range strings.Split(strings.TrimSpace(string(readFile(t, folder, formatFile))), "\n") {
			if _, name, _ := strings.Cut(was, " "); i >= len(now) || now[i] != was {
				t.Errorf("internal/store/%s was released in %s, and has been changed or moved: "+
					"put it back, and add a migration after the last", name, filepath.Base(folder))
			}
		}
	}
}

func TestEveryReleaseOpens(t *testing.T) {
	for _, folder := range releaseFolders(t) {
		t.Run(filepath.Base(folder), func(t *testing.T) { testRelease(t, folder) })
	}
}

// TestWriteRelease makes what a release of the program as it is would keep, and with -release keeps it.
func TestWriteRelease(t *testing.T) {
	kept := filepath.Join(releases, *newRelease)
	if _, err := os.Stat(kept); *newRelease != "" && err == nil {
		t.Fatalf("%s exists, and a release's data is never written again", kept)
	} else if !regexp.MustCompile(`^(v\d+\.\d+\.\d+)?$`).MatchString(*newRelease) {
		t.Fatalf("-release takes a version such as v1.2.0, not %q", *newRelease)
	}
	next := filepath.Join(t.TempDir(), "next")
	if !t.Run("write", func(t *testing.T) { check(t, os.CopyFS(next, os.DirFS(writeRelease(t)))) }) {
		return
	}
	t.Run("surface", func(t *testing.T) { testAnswerSurface(install(t, next)) })
	if *newRelease != "" {
		if testRelease(t, next); !t.Failed() {
			check(t, os.CopyFS(kept, os.DirFS(next)))
		}
	}
}

func testRelease(t *testing.T, folder string) {
	t.Run("folder", func(t *testing.T) { testFolder(install(t, folder)) })
	t.Run("backup", func(t *testing.T) { testBackup(install(t, folder)) })
}

func testBackup(in installation) {
	serveSources(in).withdraw()
	in.run("restore " + backupFile)
	// A restore signs everybody out.
	in.wantAnswers(slices.DeleteFunc(in.answered(), func(q question) bool { return q.Cookie != "" }))
}

func testFolder(in installation) {
	s := serveSources(in)
	s.withdraw()
	in.unpackData()
	in.wantAnswers(in.answered())
	in.wantWorkToGoOn(s)
}

func (in installation) unpackData() {
	archive, err := zip.OpenReader(in.path(dataFile))
	check(in.t, err)
	defer func() { _ = archive.Close() }()
	check(in.t, os.CopyFS(in.path(dataFolder), archive))
}

func (in installation) answered() (asked []question) {
	for line := range bytes.Lines(readFile(in.t, in.path(answersFile))) {
		var q question
		check(in.t, json.Unmarshal(line, &q))
		asked = append(asked, q)
	}
	return asked
}

func (in installation) wantAnswers(asked []question) {
	in.ask(asked, func(q *question, answer []byte) { q.verify(in.t, answer) })
}

// wantWorkToGoOn checks what shows only in the next run or edit: watermarks, the frontier, the kept bytes,
// the adopted model, and the means to undo.
func (in installation) wantWorkToGoOn(s *sources) {
	t := in.t
	for _, line := range []string{
		"harvest catalogo", "harvest riviste", "crawl web --revisit", "remap libri spogli dogi web",
		"import opuscoli.csv", // its record is named by a digest of its description
	} {
		var run store.Counts
		check(t, json.Unmarshal(in.exchange(line+" --json", "", 0), &run))
		if run.Added+run.Deleted+run.Rejected > 0 {
			t.Errorf("%s: %+v, though the source is as it was", line, run)
		}
	}
	if !s.heard("/catalogo", "ListRecords", "from=2024-03-05") {
		t.Error("the harvest did not start from its watermark")
	}
	if !s.heard("/riviste", "resumptionToken") || s.heard("/riviste", "ListRecords", "metadataPrefix") {
		t.Error("the harvest that had failed did not resume where it stopped")
	}
	if !s.heard("/sciame.html", "01 Feb 2024") {
		t.Error("the crawl did not remember the date of a page")
	}

	in.run("thesaurus undo --editor eva")
	if bytes.Contains(in.exchange("thesaurus export campi", "", 0), []byte("Verzieri")) {
		t.Error("the last edit of the thesaurus was not undone")
	}

	site, _ := in.serve()
	finds := func(words string) func() bool {
		return func() bool {
			var found struct{ Total int }
			check(t, json.Unmarshal(site.Stranger().Get("/api/search?q="+words).Body, &found))
			return found.Total == 1
		}
	}
	site.Eventually("the file that was uploaded is imported", finds("caricato"))
	in.withStore(func(s *store.Store) error {
		rejected, err := s.Decisions(t.Context(), store.Unwanted, 0, 1)
		check(t, err)
		file, err := s.AdoptedModel(t.Context())
		check(t, err)
		model, err := classify.Load(bytes.NewReader(file))
		check(t, err)
		if got := model.Predict("Lo sciopero del sindacato").Label; got != "labour" {
			t.Errorf("the adopted model says %s of a strike", got)
		}
		return s.Undo(t.Context(), rejected[0].ID)
	})
	site.Eventually("a rejected page comes back", finds("conduttore"))
}
