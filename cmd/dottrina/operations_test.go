package main

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func (in *instance) importBooks(ids ...int) {
	in.t.Helper()
	rows := "id,title\n"
	for _, id := range ids {
		rows += fmt.Sprintf("%d,Contratto numero %[1]d\n", id)
	}
	in.run(0, "import", in.file("libri.csv", rows))
}

func TestInitNeverReplacesAFile(t *testing.T) {
	in := &instance{t, t.TempDir()}
	in.run(0, "init")
	in.run(0, "status")
	_, stderr := in.run(exitFailed, "init")
	wantText(t, stderr, "exists")
}

func TestLogFlagsPrevailOverTheSettings(t *testing.T) {
	in := newInstance(t)
	in.file("dottrina.toml", "log.format = 'json'\nnetwork.ca_file = 'none.pem'")
	_, stderr := in.run(0, "status")
	wantText(t, decode[map[string]string](t, stderr)["msg"], "dottrina.toml:2: network.ca_file")
	_, stderr = in.run(0, "status", "--log-format", "text")
	wantText(t, stderr, "level=WARN")
	if _, stderr = in.run(0, "status", "--log-level", "error"); stderr != "" {
		t.Errorf("logged %q", stderr)
	}
	_, stderr = in.run(exitUsage, "status", "--log-level", "eror")
	wantText(t, stderr, `did you mean "error"`)
}

func TestABackupOfARunningServerIsRestoredElsewhere(t *testing.T) {
	in, other := newInstance(t), newInstance(t)
	in.importBooks(1, 2)
	in.start("serve")
	file := filepath.Join(in.dir, "backup.tar.gz")
	in.run(0, "backup", file)
	_, stderr := in.run(exitFailed, "restore", "--force", file)
	wantText(t, stderr, "stop the server")

	other.importBooks(7, 8, 9)
	other.run(exitFailed, "restore", file)
	other.run(0, "restore", "--force", file)
	want, _ := in.run(0, "export")
	if got, _ := other.run(0, "export"); got != want || other.search("contratto").Total != 2 {
		t.Errorf("restored:\n%s\nwant:\n%s", got, want)
	}
}

func TestAServerMendsItsIndex(t *testing.T) {
	in := newInstance(t)
	in.importBooks(0)
	site, records := in.start("serve"), 1
	index := filepath.Join(in.dir, "data", "index")
	zero := func(path string) error {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		content, _ := os.ReadFile(path)
		_, err = f.Write(make([]byte, len(content)))
		return errors.Join(err, f.Close())
	}
	for _, c := range []struct {
		pattern string
		spoil   func(string) error
	}{{"bleve/*.zap", zero}, {"bleve/*.zap", os.Remove}, {"lock", os.Remove}, {"", os.RemoveAll}} {
		paths, _ := filepath.Glob(filepath.Join(index, c.pattern))
		note, _ := os.Stat(filepath.Join(in.dir, "data", "index.server"))
		for _, path := range paths {
			_ = c.spoil(path) // a merge may have taken the file away
		}
		eventually(t, "the index to be taken again after spoiling "+c.pattern, func() bool {
			now, err := os.Stat(filepath.Join(in.dir, "data", "index.server"))
			return err == nil && !now.ModTime().Equal(note.ModTime())
		})
		in.importBooks(records)
		records++
		eventually(t, "every record to be found", func() bool {
			status, body := fetch(t, site+"/api/search?q=contratto")
			return status == http.StatusOK && strings.Contains(body, fmt.Sprintf(`"total":%d,`, records))
		})
	}
}
