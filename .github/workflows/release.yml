# Builds the three packages from a tag such as v1.2.3, and drafts a release with them. See docs/releasing.md.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Compare the tag with package.json
        run: |
          version=$(node -p "require('./package.json').version")
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error file=package.json::The tag is $GITHUB_REF_NAME, but package.json has version $version."
            exit 1
          fi
      - name: Let the extension's page take its pictures from this commit
        if: github.event.repository.visibility == 'public'
        run: echo "PUBLIC_ROOT=https://raw.githubusercontent.com/$GITHUB_REPOSITORY/$GITHUB_SHA" >>"$GITHUB_ENV"
      - run: npm ci --ignore-scripts
      - name: Build the packages
        run: |
          mkdir "$RUNNER_TEMP/packages"
          npm run package
          mv roundtrip.vsix "$RUNNER_TEMP/packages/roundtrip-cycles-${GITHUB_REF_NAME#v}.vsix"
          npm run wheel
          mv ./*.whl "$RUNNER_TEMP/packages"
          npm pack --pack-destination "$RUNNER_TEMP/packages"
      - uses: actions/upload-artifact@v5
        with:
          name: packages
          path: ${{ runner.temp }}/packages
          if-no-files-found: error

  test:
    needs: build
    uses: ./.github/workflows/test.yml

  # The only job that may write. It runs none of the project's code or dependencies.
  draft:
    needs: [build, test]
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          name: packages
      - run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
