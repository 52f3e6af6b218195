#!/usr/bin/env ruby
# frozen_string_literal: true

# A conformance adapter to copy. Run it with: pmn conform -- ruby adapter.rb
#
# To test your own library, delete the module and call the library from OPS.

require "json"

# The implementation under test.
module Sample
  class Invalid < StandardError; end

  CELL = /[a-z]+(?:[1-9][0-9]*[A-Z]+[a-z]+)*(?:[1-9][0-9]*[A-Z]*)?/
  EPIN = /[-+]?[A-Za-z]\^?'?/
  ACTOR = /(?:=(?<actor>#{EPIN}))?/
  CAPTURED = %r{(?:/(?<captured>#{EPIN}))?}

  # PMN 7.1: for each form its pattern, and the template that prints all but its suffixes.
  FORMS = {
    "pass-move" => [/\.\.\./, "..."],
    "move-quiet" => [/(?<source>#{CELL})-(?<destination>#{CELL})#{ACTOR}/, "source-destination"],
    "move-capture" =>
      [/(?<source>#{CELL})\+(?<destination>#{CELL})#{ACTOR}#{CAPTURED}/, "source+destination"],
    "move-special" =>
      [/(?<source>#{CELL})~(?<destination>#{CELL})#{ACTOR}#{CAPTURED}/, "source~destination"],
    "static-capture" => [/\+(?<square>#{CELL})#{CAPTURED}/, "+square"],
    "drop-quiet" => [/(?<piece>#{EPIN})?\*(?<destination>#{CELL})#{ACTOR}/, "piece*destination"],
    "drop-capture" =>
      [/(?<piece>#{EPIN})?\.(?<destination>#{CELL})#{ACTOR}#{CAPTURED}/, "piece.destination"],
    "in-place-mutation" => [/(?<square>#{CELL})=(?<piece>#{EPIN})/, "square=piece"]
  }.freeze

  # Not ^ and $, which in Ruby match at every line (PMN 9.3).
  ANCHORED = Hash.new { |cache, pattern| cache[pattern] = /\A#{pattern}\z/ }

  module_function

  def token(pattern, text)
    raise Invalid, "not in the grammar" unless ANCHORED[pattern].match?(text)

    text
  end

  def parse(text)
    FORMS.each do |form, (pattern, _)|
      found = ANCHORED[pattern].match(text)
      return { "form" => form, **found.named_captures }.compact if found
    end
    raise Invalid, "not a PMN move"
  end

  def format_move(move)
    move = move.compact
    _, template = FORMS.fetch(move["form"]) { raise Invalid, "no such form" }
    text = template.gsub(/[a-z]+/, move)
    text += "=#{move['actor']}" if move.key?("actor")
    text += "/#{move['captured']}" if move.key?("captured")
    # Reading the text back catches a part that is missing, invalid or foreign to the form.
    raise Invalid, "no such move" unless parse(text) == move

    text
  end

  # The direct effect (PMN 8), in which a capture always comes first.
  def actions(text)
    form, source, destination, square, piece, actor, captured =
      parse(text).values_at(*%w[form source destination square piece actor captured])
    return [{ from: square, to: square, becomes: piece }] if form == "in-place-mutation"

    effect = []
    effect << { from: destination || square, to: "*", becomes: captured } if form.end_with?("-capture")
    effect << { from: source || "*", to: destination, piece: piece, becomes: actor } if destination
    effect.map(&:compact)
  end
end

# The adapter.

OPS = {
  "pmn" => {
    "validate" => Sample.method(:parse),
    "parse" => Sample.method(:parse),
    "format" => Sample.method(:format_move),
    # Leave this out if your formatter trusts its caller.
    "format-strict" => Sample.method(:format_move),
    "actions" => Sample.method(:actions),
    "roundtrip" => ->(text) { Sample.format_move(Sample.parse(text)) }
  },
  # For roundtrip, print what your library parsed. This one keeps a token as its text.
  "cell" => %w[validate roundtrip].to_h { |op| [op, ->(text) { Sample.token(Sample::CELL, text) }] },
  "epin" => %w[validate roundtrip].to_h { |op| [op, ->(text) { Sample.token(Sample::EPIN, text) }] }
}.freeze

def answer(request)
  if request["op"] == "hello"
    return { name: "adapter.rb", version: "1.0.0", notations: OPS.transform_values(&:keys) }
  end

  value = OPS.fetch(request["notation"]).fetch(request["op"]).call(request["input"])
  request["op"] == "validate" ? { ok: true } : { ok: true, value: value }
rescue Sample::Invalid => e # Only the library's own error is a rejection.
  { ok: false, error: e.message }
rescue StandardError, SystemStackError => e # Any other is a bug, and fails the case.
  { ok: false, crash: true, error: e.inspect }
end

$stdin.set_encoding("UTF-8") # Requests are UTF-8 whatever the locale.
$stdout.sync = true
$stdin.each_line do |line|
  request = JSON.parse(line)
  puts JSON.generate({ id: request["id"], **answer(request) })
end
