# yaml-language-server: $schema=../../schemas/exam.json
#
#   grader build exams/quiz --roster roster.csv --out quiz
format: 1
title: First quiz
duration: 30 minutes
instructions: Write each answer in its box, **with its unit**.
total: 20

# A problem's id is its path under problems/. One that is not there is taken from the bank: see `grader list`.
problems:
  - tie-rod
  - {problem: circuits/two-sources, points: 10}
