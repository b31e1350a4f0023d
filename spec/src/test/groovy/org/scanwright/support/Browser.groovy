package org.scanwright.support

import java.awt.image.BufferedImage
import java.nio.file.Files
import java.nio.file.Path
import java.util.logging.Level
import java.util.logging.Logger
import javax.imageio.ImageIO
import org.openqa.selenium.By
import org.openqa.selenium.Keys
import org.openqa.selenium.OutputType
import org.openqa.selenium.WebElement
import org.openqa.selenium.chrome.ChromeDriver
import org.openqa.selenium.chrome.ChromeDriverService
import org.openqa.selenium.chrome.ChromeOptions
import org.openqa.selenium.interactions.Actions
import org.scanwright.bench.Chromium
import spock.util.concurrent.PollingConditions

/** Headless Chromium, used as a person would use the viewer's page. */
class Browser implements AutoCloseable {
    // Selenium warns of a DevTools version that it does not know, and that nothing here uses.
    static final Logger SELENIUM = Logger.getLogger('org.openqa.selenium').tap { level = Level.SEVERE }

    final Path downloads = Files.createTempDirectory('downloads')
    final ChromeDriver driver

    Browser() {
        ['chromium', 'chromedriver'].each { Needs.program(it) }
        def options = new ChromeOptions(binary: Needs.find('chromium')).addArguments(Chromium.flags())
                .setExperimentalOption('prefs', ['download.default_directory': downloads.toString()])
        options.setCapability('goog:loggingPrefs', [browser: 'WARNING'])
        def service = new ChromeDriverService.Builder().usingDriverExecutable(Needs.find('chromedriver')).build()
        driver = new ChromeDriver(service, options)
    }

    static void eventually(Closure condition) {
        new PollingConditions(timeout: 60, delay: 0.05).eventually { assert condition() }
    }

    void open(URI address) {
        driver.get(address.toString())
        eventually { shown || text('message') != 'Loading…' }
    }

    /** The number of the last show that is on the screen. */
    String getShown() {
        driver.executeScript('return document.body.dataset.shown')
    }

    void awaitShow(int number) {
        eventually { shown == number.toString() }
    }

    /** By id, or else by name. */
    WebElement element(String id) {
        driver.findElement(By.cssSelector("[id='$id'], [name='$id']"))
    }

    String text(String id) {
        element(id).text
    }

    void choose(String id, String option) {
        element(id).findElements(By.tagName('option')).find { it.text == option }.click()
    }

    void type(Map<String, Object> values) {
        values.each { id, value -> element(id).sendKeys(Keys.chord(Keys.CONTROL, 'a'), "$value\t") }
    }

    /** The actions start at this pixel of the canvas. */
    Actions at(List<Number> pixel) {
        def corner = element('canvas').location
        new Actions(driver).moveToLocation(corner.x + pixel[0].intValue(), corner.y + pixel[1].intValue())
    }

    /** What WebGL drew, once it has had a frame to do so. */
    Drawn drawn() {
        String url = driver.executeAsyncScript('''requestAnimationFrame(() => requestAnimationFrame(
                () => arguments[0](document.getElementById('canvas').toDataURL())))''')
        new Drawn(ImageIO.read(new ByteArrayInputStream(url.split(',')[1].decodeBase64())))
    }

    BufferedImage screenshot() {
        ImageIO.read(new ByteArrayInputStream(driver.getScreenshotAs(OutputType.BYTES)))
    }

    /** Errors in the page's console since the last call. */
    List<String> errors() {
        driver.manage().logs().get('browser').findAll { it.level == Level.SEVERE }*.message
    }

    @Override
    void close() {
        driver.quit()
        downloads.toFile().deleteDir()
    }
}
