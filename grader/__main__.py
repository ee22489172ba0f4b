from grader.cli import main

# Worker processes import this module again when they are spawned.
if __name__ == "__main__":
    main()
