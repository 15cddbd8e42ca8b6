package config

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

//go:embed starter.toml
var starter []byte

// WriteStarter writes a settings file in which every line is an example, unless the path is taken.
func WriteStarter(path string) error {
	// It may come to hold passwords.
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o640)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists and is left as it is; name another file with --config", path)
	} else if err != nil {
		return fmt.Errorf("writing the settings: %w", err)
	}
	_, err = f.Write(starter)
	if err := errors.Join(err, f.Close()); err != nil {
		return errors.Join(fmt.Errorf("writing the settings: %w", err), os.Remove(path))
	}
	return nil
}
