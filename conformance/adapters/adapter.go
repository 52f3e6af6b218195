// A conformance adapter to copy. Run it with: go build adapter.go && pmn conform -- ./adapter
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"
)

type object = map[string]any

var epin = regexp.MustCompile(`\A([-+]?)([A-Za-z])(\^?)('?)\z`)

// parse is the implementation under test. Delete it, and call your library from answer.
func parse(text string) (object, error) {
	part := epin.FindStringSubmatch(text)
	if part == nil {
		return nil, errors.New("not a piece")
	}
	name, side := strings.ToUpper(part[2]), "first"
	if name != part[2] {
		side = "second"
	}
	state := map[string]string{"": "normal", "+": "enhanced", "-": "diminished"}[part[1]]
	return object{"name": name, "side": side, "state": state,
		"terminal": part[3] != "", "derived": part[4] != ""}, nil
}

func answer(request object) (reply object) {
	if request["op"] == "hello" {
		return object{"name": "adapter.go", "notations": object{"epin": []string{"validate", "parse"}}}
	}
	// Only the library's own error is a rejection. A panic is a bug.
	defer func() {
		if bug := recover(); bug != nil {
			reply = object{"ok": false, "crash": true, "error": fmt.Sprint(bug)}
		}
	}()
	piece, err := parse(request["input"].(string))
	if err != nil {
		return object{"ok": false, "error": err.Error()}
	}
	if request["op"] == "validate" {
		return object{"ok": true}
	}
	return object{"ok": true, "value": piece}
}

func main() {
	// A bufio.Scanner would stop at the first line of over 64 KiB.
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for requests.More() {
		var request object
		if err := requests.Decode(&request); err != nil {
			log.Fatal(err)
		}
		reply := answer(request)
		reply["id"] = request["id"]
		if err := replies.Encode(reply); err != nil {
			log.Fatal(err)
		}
	}
}
